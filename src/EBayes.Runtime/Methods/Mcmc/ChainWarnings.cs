using EBayes.Mcmc.Summaries;

namespace EBayes.Mcmc;

/// <summary>When a chain's answer should not be trusted, and what to say then. The texts are made once.</summary>
internal sealed class ChainWarnings(string parameter)
{
    /// <summary>An expectation is poorly known if its terms add up to fewer than this many of the greatest.</summary>
    public const double LeastCarriers = 10;

    public const string FewCarriers =
        "a few extreme draws carry an expectation of this loss, so the sampled estimate may be off by more than its Monte Carlo error. "
        + "Use a milder loss, or with up to two unknowns the method bayes.";

    private const double LeastAcceptance = 0.1;
    private const double MostRounded = 1e-3;

    // These two limits are those of Vehtari and others (2021).
    public const double LeastEffectiveSize = 400;
    public const double MostRHat = 1.01;

    private readonly string unsettled =
        $"the chain's two halves disagree on {parameter} (split R-hat above 1.01), so it may not have converged. "
        + "Take more draws, or use nuts.";

    private readonly string slow =
        $"the chain holds fewer than 400 effective draws of {parameter}, so its Monte Carlo error is large. "
        + "Take more draws, or use nuts.";

    private readonly string rejecting =
        $"the chain accepted under 10% of its proposals for {parameter}, so it mixes slowly. Take more draws, or use nuts.";

    private readonly string rounded =
        $"much of the posterior of {parameter} lies nearer to an end of its range than a double can tell, and the chain leaves that out. "
        + "Use the method bayes, or a less diffuse prior.";

    /// <summary>The gravest fault that one unknown's diagnostics show; null if there is none.</summary>
    /// <param name="diagnostics">The unknown's diagnostics.</param>
    /// <param name="roundedShare">The share of its proposals that rounded to an end of its range.</param>
    public string? For(ChainDiagnostics diagnostics, double roundedShare) =>
        roundedShare > MostRounded ? rounded
        : !(diagnostics.SplitRHat <= MostRHat) ? unsettled
        : diagnostics.Acceptance < LeastAcceptance ? rejecting
        : diagnostics.EffectiveSize < LeastEffectiveSize ? slow
        : null;
}
