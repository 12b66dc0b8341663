namespace EBayes.Definitions;

/// <summary>The Gumbel type I (smallest extreme value) distribution, F = 1 − exp(−exp((x − mu) / sigma)).</summary>
/// <remarks>R: <c>survival::psurvreg(x, mu, sigma, "extreme")</c>. SciPy: <c>gumbel_l(mu, sigma)</c>.</remarks>
[Distribution]
public partial class GumbelType1
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf(double x, double mu, [Positive] double sigma)
        => 1 - Exp(-Exp((x - mu) / sigma));
}
