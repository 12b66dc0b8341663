using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>A compiled target: a formula in some readings of a distribution, and so one that suits any distribution.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TargetModel : DeclaredModel
{
    /// <summary>What the formula needs of the distribution. The argument of a reading uses only earlier ones.</summary>
    public abstract IReadOnlyList<Reading> Readings { get; }

    /// <summary>The target.</summary>
    public abstract TargetKernel<T> Kernel<T>() where T : struct, IReal<T>;

    /// <summary>Its logarithm, where it is above 0; null if it never is.</summary>
    public virtual TargetKernel<T>? LogKernel<T>() where T : struct, IReal<T> => null;

    /// <summary>The time of a reading, or for a quantile its cumulative hazard; null if it takes neither.</summary>
    public virtual TargetKernel<T>? ArgumentKernel<T>(int reading) where T : struct, IReal<T> => null;
}

/// <summary>One number that a target takes from a distribution.</summary>
/// <param name="Kind">Which function of the distribution.</param>
/// <param name="Moves">Whether its argument depends on other readings.</param>
/// <param name="Name">The name of a parameter.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Reading(ReadingKind Kind, bool Moves = false, string? Name = null);

/// <summary>What a reading is of.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum ReadingKind
{
    /// <summary>−ln S at a time. It holds the digits of both S and F.</summary>
    CumulativeHazard,

    /// <summary>The failure rate at a time.</summary>
    Hazard,

    /// <summary>The density at a time.</summary>
    Density,

    /// <summary>The time at which −ln S has a given value.</summary>
    Quantile,

    /// <summary>The mean life.</summary>
    Mean,

    /// <summary>A parameter.</summary>
    Parameter,
}
