namespace EBayes.Definitions;

/// <summary>Absolute error, |d − θ|. Its Bayes estimate is the posterior median, which exists for any proper posterior.</summary>
[Loss]
public partial class Absolute
{
    /// <summary>The cost of the estimate when the truth is theta.</summary>
    public static double Loss(double estimate, double theta) => Abs(estimate - theta);
}
