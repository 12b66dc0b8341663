using EBayes.Generators.Algebra;

namespace EBayes.Generators.Derivation.Losses;

/// <summary>What follows from a loss. If it has neither a rule in moments nor a quantile level, it is minimised numerically.</summary>
internal sealed record LossDerivation(LossFormula Loss, EquatableArray<Fault> Faults = default)
{
    public MomentRule? Moments { get; init; }

    /// <summary>The rule in moments, for a gamma posterior.</summary>
    public GammaRule? Gamma { get; init; }

    /// <summary>The posterior probability below the estimate.</summary>
    public Expr? QuantileLevel { get; init; }

    /// <summary>The loss, its rule for any posterior and, if there is one, its rule for a gamma posterior.</summary>
    public EquatableArray<Step> Steps { get; init; }
}
