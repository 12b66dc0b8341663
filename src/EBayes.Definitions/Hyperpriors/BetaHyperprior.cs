namespace EBayes.Definitions;

/// <summary>The beta hyperprior; its mean is u/(u + v). A constant below 1 makes it unbounded at an end.</summary>
[Hyperprior]
public partial class BetaHyperprior
{
    /// <summary>The density on (0, 1), up to a constant.</summary>
    public static double Density(double x, [Positive] double u, [Positive] double v) => Pow(x, u - 1) * Pow(1 - x, v - 1);
}
