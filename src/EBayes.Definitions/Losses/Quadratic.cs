namespace EBayes.Definitions;

/// <summary>Quadratic loss, (1 − d/θ)², which is the minimum expected loss under another name.</summary>
[Loss]
public partial class Quadratic
{
    /// <summary>The cost of the estimate when the truth is theta.</summary>
    public static double Loss(double estimate, double theta) => Pow(1 - estimate / theta, 2);
}
