namespace EBayes.Mcmc.Summaries;

/// <summary>How well a chain explored one unknown, after the burn-in.</summary>
/// <param name="Parameter">The parameter's index.</param>
/// <param name="Acceptance">The share of its proposals that were accepted.</param>
/// <param name="EffectiveSize">How many independent draws would give its mean as precisely.</param>
/// <param name="SplitRHat">Gelman and Rubin's ratio between the chain's two halves, which is near 1 if they agree.</param>
/// <param name="MonteCarloError">The standard error of the mean of its draws.</param>
internal readonly record struct ChainDiagnostics(
    int Parameter, double Acceptance, double EffectiveSize, double SplitRHat, double MonteCarloError);
