namespace EBayes;

/// <summary>A figure from a study.</summary>
/// <param name="Value">The figure.</param>
/// <param name="Mcse">Its Monte Carlo standard error: 0 for an exact figure, NaN where it does not exist.</param>
public readonly record struct Measure(double Value, double Mcse)
{
    /// <summary>The figure to five digits and its error to two, in any culture.</summary>
    public override string ToString() =>
        Mcse > 0 ? FormattableString.Invariant($"{Value:G5} ± {Mcse:G2}") : FormattableString.Invariant($"{Value:G5}");
}
