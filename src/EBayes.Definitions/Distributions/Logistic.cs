namespace EBayes.Definitions;

/// <summary>The logistic distribution, F = 1 / (1 + exp(−(x − mu) / sigma)).</summary>
/// <remarks>R: <c>plogis(x, mu, sigma)</c>. SciPy: <c>logistic(mu, sigma)</c>.</remarks>
[Distribution]
public partial class Logistic
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf(double x, double mu, [Positive] double sigma)
        => 1 / (1 + Exp(-(x - mu) / sigma));
}
