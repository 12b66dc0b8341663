namespace EBayes.Definitions;

/// <summary>The lognormal distribution: ln x is normal, with mean mu and standard deviation sigma.</summary>
/// <remarks>R: <c>plnorm(x, mu, sigma)</c>. SciPy: <c>lognorm(sigma, scale=exp(mu))</c>.</remarks>
[Distribution]
public partial class Lognormal
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, double mu, [Positive] double sigma)
        => Special.NormalCdf((Log(x) - mu) / sigma);
}
