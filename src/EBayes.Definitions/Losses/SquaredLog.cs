namespace EBayes.Definitions;

/// <summary>Squared error of the logarithm, (ln d − ln θ)². Its Bayes estimate is the posterior geometric mean.</summary>
[Loss]
public partial class SquaredLog
{
    /// <summary>The cost of the estimate when the truth is theta.</summary>
    public static double Loss(double estimate, double theta) => Pow(Log(estimate) - Log(theta), 2);
}
