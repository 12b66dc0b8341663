namespace EBayes.Words;

/// <summary>The words that no declaration adds to.</summary>
internal static class FixedWords
{
    public static Vocabulary<Method> Methods { get; } = new(
        "method",
        new("mle", Method.Mle, "Maximum likelihood."),
        new("bayes", Method.Bayes, "The exact Bayes estimate, in closed form or by quadrature; beyond two unknowns, as nuts."),
        new("lindley", Method.Lindley, "Lindley's approximation to the Bayes estimate."),
        new("tierney-kadane", Method.TierneyKadane, "Tierney and Kadane's approximation to the Bayes estimate."),
        new("mcmc", Method.Mcmc, "The Bayes estimate from a Metropolis-within-Gibbs chain."),
        new("nuts", Method.Nuts, "The Bayes estimate from chains of the No-U-Turn sampler."),
        new("e-bayes", Method.EBayes, "The Bayes estimate averaged over a hyperprior."),
        new("hierarchical", Method.Hierarchical, "The Bayes estimate under the prior averaged over a hyperprior."),
        new("empirical-bayes", Method.EmpiricalBayes,
            "The Bayes estimate under the constants, within a hyperprior's range, with the greatest marginal likelihood."));

    public static Vocabulary<Interval> Intervals { get; } = new(
        "interval",
        new("log-wald", Interval.LogWald, "For mle, and its default: Wald's interval on the unconstrained scale."),
        new("wald", Interval.Wald, "For mle: Wald's interval on the target's own scale."),
        new("profile", Interval.Profile, "For mle: the profile likelihood interval."),
        new("bootstrap", Interval.Bootstrap, "For mle: the percentile interval of a parametric bootstrap."),
        new("equal-tail", Interval.EqualTail, "For a posterior, and its default: the credible interval with equal tails."),
        new("hpd", Interval.Hpd, "For a posterior: the shortest credible interval."));

    /// <summary>Whether the likelihood is the one that papers have published in place of the exact one.</summary>
    public static Vocabulary<bool> Likelihoods { get; } = new("likelihood", new("exact", false), new("as-published", true));
}
