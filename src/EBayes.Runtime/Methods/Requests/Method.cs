namespace EBayes;

/// <summary>A way to estimate.</summary>
public enum Method
{
    /// <summary>Maximum likelihood.</summary>
    Mle,

    /// <summary>The exact Bayes estimate, in closed form or by quadrature; beyond two unknowns, as <see cref="Nuts"/>.</summary>
    Bayes,

    /// <summary>Lindley's approximation to the Bayes estimate.</summary>
    Lindley,

    /// <summary>Tierney and Kadane's approximation to the Bayes estimate.</summary>
    TierneyKadane,

    /// <summary>The Bayes estimate from a Metropolis-within-Gibbs chain.</summary>
    Mcmc,

    /// <summary>The Bayes estimate averaged over a hyperprior.</summary>
    EBayes,

    /// <summary>The Bayes estimate under the prior averaged over a hyperprior.</summary>
    Hierarchical,

    /// <summary>The Bayes estimate from several chains of the No-U-Turn sampler.</summary>
    Nuts,

    /// <summary>The Bayes estimate under the prior, within a hyperprior's range, that makes the data most likely.</summary>
    EmpiricalBayes,
}

/// <summary>What several methods have in common.</summary>
internal static class MethodKinds
{
    public static bool TakesHyperprior(this Method method) => method is Method.EBayes or Method.Hierarchical or Method.EmpiricalBayes;

    /// <summary>Whether it has a whole posterior, and so an interval and risks.</summary>
    public static bool HasPosterior(this Method method) => method is not (Method.Mle or Method.Lindley or Method.TierneyKadane);

    /// <summary>Whether it takes the posterior in closed form or by quadrature wherever it can.</summary>
    public static bool IsExact(this Method method) => method == Method.Bayes || method.TakesHyperprior();
}
