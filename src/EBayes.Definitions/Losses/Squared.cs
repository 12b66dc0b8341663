namespace EBayes.Definitions;

/// <summary>Squared error, (d − θ)². Its Bayes estimate is the posterior mean.</summary>
[Loss]
public partial class Squared
{
    /// <summary>The cost of the estimate when the truth is theta.</summary>
    public static double Loss(double estimate, double theta) => Pow(estimate - theta, 2);
}
