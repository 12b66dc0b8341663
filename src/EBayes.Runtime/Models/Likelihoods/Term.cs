using EBayes.Compiled;

namespace EBayes.Likelihoods;

/// <summary>The logarithm that an observation contributes to the log-likelihood.</summary>
internal enum Term
{
    Density,
    Survival,
    Cdf,
}

internal static class TermExtensions
{
    public static Term ToTerm(this Tail tail) => tail == Tail.Survival ? Term.Survival : Term.Cdf;
}
