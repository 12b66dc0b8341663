using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Targets;

/// <summary>A target as a formula in readings of a distribution.</summary>
/// <param name="Declaration">What was declared.</param>
/// <param name="Readings">What the formula needs. The argument of each uses only earlier ones.</param>
/// <param name="Value">The stable formula.</param>
/// <param name="Log">Its stable logarithm, where it is above 0; null if it never is.</param>
internal sealed record TargetDerivation(Declaration Declaration, EquatableArray<Reading> Readings, Expr Value, Expr? Log)
{
    public EquatableArray<Fault> Faults => Readings.Count > 0
        ? []
        : [new(FaultKind.NotATarget, "The formula is the same for every distribution. Call its ILife, or mark an argument [Parameter].")];
}

/// <summary>One number that a target takes from a distribution, and the variable that stands for it.</summary>
/// <param name="Kind">Which function of the distribution.</param>
/// <param name="Variable">The variable. That of a parameter has its name.</param>
/// <param name="Argument">The time, or for a quantile the cumulative hazard; null for the mean and a parameter.</param>
internal sealed record Reading(ReadingKind Kind, Variable Variable, Expr? Argument);

/// <summary>The members of the runtime's enum.</summary>
internal enum ReadingKind
{
    CumulativeHazard,
    Hazard,
    Density,
    Quantile,
    Mean,
    Parameter,
}
