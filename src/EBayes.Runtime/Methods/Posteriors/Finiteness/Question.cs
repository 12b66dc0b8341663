using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Posteriors.Densities;

namespace EBayes.Posteriors.Finiteness;

/// <summary>A loss applied to a target, with what must be finite for its answers to exist.</summary>
/// <param name="estimand">The target.</param>
/// <param name="decision">The loss.</param>
/// <param name="overRange">Whether it is asked over a hyperprior's range, which its reasons then say.</param>
internal sealed class Question(Estimand estimand, Decision decision, bool overRange = false)
{
    private readonly Dictionary<Moment, string> infinite = [];
    private readonly Dictionary<(Moment, bool), string> remote = [];
    private Moment[]? riskRequirements;

    public Estimand Estimand { get; } = estimand;

    public Decision Decision { get; } = decision;

    /// <summary>Why the loss has no meaning for this target; null if it has one.</summary>
    public string? Mismatch { get; } =
        decision.NeedsPositive && (!estimand.IsPositive || (estimand.Function.IsCount && !decision.AllowsZero))
            ? Reasons.NeedsPositive(decision.Loss, estimand.Target)
            : null;

    public Moment[] Requirements { get; } = decision.Requirements(estimand.Range);

    public Moment[] RiskRequirements => riskRequirements ??= Growth.Of(new(PenaltyKind.Loss, 1, Decision), Estimand.Range);

    /// <inheritdoc cref="Reasons.RuledFromAfar"/>
    public string RuledFromAfar(Moment moment, bool isSeen) => remote.TryGetValue((moment, isSeen), out string? warning) ? warning
        : remote[(moment, isSeen)] = Reasons.RuledFromAfar(moment, Estimand.Target, isSeen);

    /// <summary>The reason to give when one of the requirements is infinite.</summary>
    public string Infinite(Moment moment) =>
        infinite.TryGetValue(moment, out string? reason) ? reason : infinite[moment] = Decision.Rule == RuleKind.Numerical
            ? Reasons.InfiniteLoss(Decision.Loss, Estimand.Target, overRange)
            : Reasons.Infinite(moment, Estimand.Target, overRange);
}
