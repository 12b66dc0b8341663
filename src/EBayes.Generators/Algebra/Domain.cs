namespace EBayes.Generators.Algebra;

/// <summary>The values that a variable may take.</summary>
internal enum Domain
{
    Real,
    Positive,
    NonNegative,
    UnitInterval,
}
