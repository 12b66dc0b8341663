namespace EBayes.Definitions;

/// <summary>The binomial distribution: the count of events in a number of trials, where each has the chance p.</summary>
/// <remarks>R: <c>dbinom(k, trials, p)</c>. SciPy: <c>binom(trials, p)</c>.</remarks>
[Distribution]
public partial class BinomialDistribution
{
    /// <summary>The chance of k events.</summary>
    public static double Pmf([Below("trials")] double k, [Positive, Covariate] double trials, [UnitInterval] double p)
        => Special.Choose(trials, k) * Pow(p, k) * Pow(1 - p, trials - k);
}
