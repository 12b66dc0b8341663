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
}
