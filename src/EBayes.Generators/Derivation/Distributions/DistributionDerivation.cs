using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Families;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>All that follows from a distribution's declaration. With any fault, nothing else is derived.</summary>
internal sealed record DistributionDerivation(Family Family)
{
    public EquatableArray<Fault> Faults { get; init; }

    public EquatableArray<Step> Steps { get; init; }

    public LogTerm Density { get; init; } = new(Expr.Zero, Family);

    /// <summary>Null where the tails come from quadrature.</summary>
    public Tails? Tails { get; init; }

    /// <summary>Over <see cref="Family.CumulativeHazard"/>; null where it comes from a root search.</summary>
    public Expr? Quantile { get; init; }

    public Expr? LogQuantile { get; init; }

    /// <summary>The mean of a count, where it has a closed form.</summary>
    public LogTerm? Mean { get; init; }

    public EquatableArray<Form> Forms { get; init; }

    /// <summary>The forms of the density alone, for the parameters that have none in a tail.</summary>
    public EquatableArray<DensityForm> DensityForms { get; init; }

    /// <summary>The formulas whose structure does not show that they keep their digits, as the runtime's flags name them.</summary>
    public EquatableArray<string> MayCancel { get; init; }

    /// <summary>Whether some check needs more than elementary functions, and so waits for first use.</summary>
    public bool NeedsCheck { get; init; }

    /// <summary>Whether the formula is no distribution for some parameters that their domains allow.</summary>
    public bool HasHiddenLimits { get; init; }

    /// <summary>Whether a formula in the parameters may end the support.</summary>
    public bool HasMovingEnd { get; init; }

    /// <summary>The parameters that place a jump in the density.</summary>
    public EquatableArray<int> Breaks { get; init; }

    /// <summary>What the family does with two bases, if there are two.</summary>
    public Pairing? Pairing { get; init; }
}

/// <summary>The closed forms of the tails.</summary>
/// <param name="Survival">ln S for the likelihood, which needs a small absolute error.</param>
/// <param name="Cdf">ln F, likewise.</param>
/// <param name="LogSurvival">ln S with a small relative error also near 0.</param>
/// <param name="LogCdf">ln F, likewise.</param>
/// <param name="LogHazard">ln f − ln S, as a paper would print it.</param>
/// <param name="Hazard">ln h as it is computed, to second order.</param>
internal sealed record Tails(LogTerm Survival, LogTerm Cdf, Expr LogSurvival, Expr LogCdf, Expr LogHazard, LogTerm Hazard);
