namespace EBayes.Mcmc.Summaries;

/// <summary>How well the chains explored one unknown, after the burn-in.</summary>
/// <param name="Parameter">The parameter's index.</param>
/// <param name="Acceptance">The share of its proposals that were accepted; for NUTS, the mean chance along the trajectories.</param>
/// <param name="EffectiveSize">How many independent draws would give its mean as precisely.</param>
/// <param name="SplitRHat">Gelman and Rubin's ratio between half chains, near 1 if they agree. For NUTS it is rank-normalised.</param>
/// <param name="MonteCarloError">The standard error of the mean of its draws.</param>
/// <param name="BulkSize">For NUTS, the effective size of its ranks.</param>
/// <param name="TailSize">For NUTS, the lesser effective size of its 5% and 95% quantiles.</param>
internal readonly record struct ChainDiagnostics(
    int Parameter,
    double Acceptance,
    double EffectiveSize,
    double SplitRHat,
    double MonteCarloError,
    double BulkSize = double.NaN,
    double TailSize = double.NaN);
