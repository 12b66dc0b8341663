namespace EBayes.Definitions;

/// <summary>The Poisson distribution of counts, with mean rate.</summary>
/// <remarks>R: <c>dpois(k, rate)</c>. SciPy: <c>poisson(rate)</c>.</remarks>
[Distribution]
public partial class PoissonDistribution
{
    /// <summary>The chance of k events.</summary>
    public static double Pmf(double k, [Positive] double rate)
        => Pow(rate, k) * Exp(-rate) / Special.Factorial(k);
}
