namespace EBayes.Definitions;

/// <summary>The normal distribution, with mean mu and standard deviation sigma.</summary>
/// <remarks>R: <c>pnorm(x, mu, sigma)</c>. SciPy: <c>norm(mu, sigma)</c>.</remarks>
[Distribution]
public partial class Normal
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf(double x, double mu, [Positive] double sigma)
        => Special.NormalCdf((x - mu) / sigma);
}
