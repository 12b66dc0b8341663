namespace EBayes.Definitions;

/// <summary>Entropy loss, d/θ − ln(d/θ) − 1, also known as Stein's loss.</summary>
[Loss]
public partial class Entropy
{
    /// <summary>The cost of the estimate when the truth is theta.</summary>
    public static double Loss(double estimate, double theta) => estimate / theta - Log(estimate / theta) - 1;
}
