namespace EBayes.Generators.Frontend.Sets;

/// <summary>The runtime's <c>Method</c>, which the generator cannot reference.</summary>
internal enum Method
{
    Mle,
    Bayes,
    Lindley,
    TierneyKadane,
    Mcmc,
    EBayes,
    Hierarchical,
    Nuts,
}
