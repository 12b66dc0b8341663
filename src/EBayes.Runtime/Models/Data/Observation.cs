namespace EBayes;

/// <summary>Some units whose lives are known to lie between two times.</summary>
/// <param name="Lower">The time that they outlived; −∞ if none is known.</param>
/// <param name="Upper">The time by which they had failed: equal to <paramref name="Lower"/> for an exact time, ∞ if running.</param>
/// <param name="Count">How many units.</param>
public readonly record struct Observation(double Lower, double Upper, long Count = 1)
{
    internal bool IsWhole => Lower == Math.Floor(Lower) && Upper == Math.Floor(Upper);

    /// <summary>Units that failed at this time.</summary>
    public static Observation FailedAt(double time, long count = 1) => new(time, time, count);

    /// <summary>Units still running at this time: right-censored.</summary>
    public static Observation RunningAt(double time, long count = 1) => new(time, double.PositiveInfinity, count);

    /// <summary>Units found already failed at this time: left-censored.</summary>
    public static Observation FailedBefore(double time, long count = 1) => new(double.NegativeInfinity, time, count);
}
