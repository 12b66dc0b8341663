using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>The structure S = exp(−m · g(x)) or F = exp(−m · g(x)), where m is free of x and g is free of one parameter.</summary>
/// <param name="Parameter">The index of the parameter θ that g is free of.</param>
/// <param name="Tail">Which of S and F has the form.</param>
/// <param name="Power">k where m is exactly θ^k (1 for a rate, −1 for a scale); NaN where m is anything else.</param>
/// <param name="SlopeParameter">
/// The index of a second parameter if ln g(x) = slope · y(x), with y free of all parameters and the slope a function of that
/// parameter alone; otherwise −1.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct ExponentialForm(int Parameter, Tail Tail, double Power, int SlopeParameter = -1);

/// <summary>One side of a distribution.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Tail
{
    /// <summary>S(x), the chance of outliving x.</summary>
    Survival,

    /// <summary>F(x), the chance of failing by x.</summary>
    Cdf,
}

internal static class TailExtensions
{
    public static Tail Other(this Tail tail) => tail == Tail.Survival ? Tail.Cdf : Tail.Survival;
}
