namespace EBayes.Definitions;

/// <summary>Weighted squared error, (d − θ)²/θ.</summary>
[Loss]
public partial class WeightedSquared
{
    /// <summary>The cost of the estimate when the truth is theta.</summary>
    public static double Loss(double estimate, double theta) => Pow(estimate - theta, 2) / theta;
}
