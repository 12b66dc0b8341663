using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>The formulas of a distribution that may lose digits far in a tail, so that the runtime has to check them there.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Cancellation
{
    /// <summary>The structure of each formula shows that it keeps its digits.</summary>
    None = 0,

    /// <summary>ln f.</summary>
    Density = 1,

    /// <summary>ln S.</summary>
    Survival = 2,

    /// <summary>ln F.</summary>
    Cdf = 4,

    /// <summary>ln h.</summary>
    Hazard = 8,

    /// <summary>The quantile.</summary>
    Quantile = 16,

    /// <summary>Nothing is known.</summary>
    All = Density | Survival | Cdf | Hazard | Quantile,
}

internal static class CancellationExtensions
{
    /// <summary>Unlike <see cref="Enum.HasFlag"/>, it allocates nothing before the JIT has optimised its caller.</summary>
    public static bool Includes(this Cancellation formulas, Cancellation formula) => (formulas & formula) != 0;
}
