namespace EBayes.Definitions;

/// <summary>A quadratic in F: F = (1 + lambda) · F − lambda · F².</summary>
[Family]
public partial class TransmutedFamily
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf(double x, ILife life, [Between(-1, 1)] double lambda)
        => (1 + lambda) * life.Cdf(x) - lambda * Pow(life.Cdf(x), 2);
}
