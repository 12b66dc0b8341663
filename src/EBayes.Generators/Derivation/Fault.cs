namespace EBayes.Generators.Derivation;

/// <summary>Why a declaration is not what it claims to be. The frontend, which knows the spans, turns it into a diagnostic.</summary>
/// <param name="Kind">Which diagnostic reports it.</param>
/// <param name="Message">What is wrong, a point that shows it, and what to write instead.</param>
/// <param name="Statistic">The parameter whose declared statistic is at fault, if it is not the body.</param>
internal sealed record Fault(FaultKind Kind, string Message, string? Statistic = null);

internal enum FaultKind
{
    NotADistribution,
    WrongStatistic,
    NotALoss,
    NotADensity,
    TooLarge,
    WrongComposition,
    NotATarget,
}
