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
    EmpiricalBayes,
}

/// <summary>What several methods have in common.</summary>
internal static class MethodKinds
{
    public static bool TakesHyperprior(this Method method) => method is Method.EBayes or Method.Hierarchical or Method.EmpiricalBayes;

    public static bool NeedsEveryPrior(this Method method) => method != Method.Mle && !method.TakesHyperprior();
}
