namespace EBayes.Fitting;

/// <summary>A fall of a survival curve, somewhere between two times; at one time if those are equal.</summary>
/// <param name="Lower">The earliest time at which it may come.</param>
/// <param name="Upper">The latest.</param>
/// <param name="Before">The share of units still running before it.</param>
/// <param name="After">The share after it.</param>
public readonly record struct SurvivalDrop(double Lower, double Upper, double Before, double After)
{
    internal bool IsAtOneTime => Lower == Upper;
}
