using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>The structure f(x) = m^c · exp(−m · g(x)) · h(x), where m is a power of θ, and c, g and h are free of θ.</summary>
/// <param name="Parameter">The index of θ.</param>
/// <param name="Power">k where m is θ^k.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct ExponentialDensity(int Parameter, double Power)
{
    /// <summary>Whether the structure is θ^c · (1 − θ)^g(x) · h(x) instead.</summary>
    public bool IsBeta { get; init; }
}
