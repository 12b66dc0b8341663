namespace EBayes.Definitions;

/// <summary>The inverse Gaussian distribution, with mean mu and variance mu³ / lambda.</summary>
/// <remarks>R: <c>statmod::pinvgauss(x, mu, lambda)</c>. SciPy: <c>invgauss(mu/lambda, scale=lambda)</c>.</remarks>
[Distribution]
public partial class InverseGaussian
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, [Positive] double mu, [Positive] double lambda)
        => Special.NormalCdf(Sqrt(lambda / x) * (x / mu - 1))
            + Exp(2 * lambda / mu) * Special.NormalCdf(-Sqrt(lambda / x) * (x / mu + 1));
}
