namespace EBayes.Likelihoods;

/// <summary>The logarithm that an observation contributes to the log-likelihood.</summary>
internal enum Term
{
    Density,
    Survival,
    Cdf,
}
