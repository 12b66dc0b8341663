using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using static System.FormattableString;

namespace EBayes.Compiled;

/// <summary>An open interval and its rising map onto the real line: by its ends, the identity, a logarithm or a logit.</summary>
internal readonly record struct Bounds(double Lower, double Upper)
{
    public static Bounds Line => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool HasLower => Lower > double.NegativeInfinity;

    public bool HasUpper => Upper < double.PositiveInfinity;

    public bool IsLine => !HasLower && !HasUpper;

    public static Bounds Of(Domain domain) => Of(new Support(domain), []);

    public static Bounds Of(Support support, ReadOnlySpan<double> parameters) => new(support.Lower(parameters), support.Upper(parameters));

    public bool Contains(double value) => value > Lower && value < Upper;

    public Bounds Intersect(Bounds other) => new(Math.Max(Lower, other.Lower), Math.Min(Upper, other.Upper));

    public double ToFree(double value) => ToFree<Scalar>(value).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T ToFree<T>(T value) where T : struct, IReal<T> =>
        IsLine ? value : (HasLower ? T.Log(value - Lower) : 0) - (HasUpper ? T.Log(Upper - value) : 0);

    public double FromFree(double free) => FromFree<Scalar>(free).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T FromFree<T>(T free) where T : struct, IReal<T>
    {
        if (!HasUpper)
            return HasLower ? Lower + T.Exp(free) : free;
        if (!HasLower)
            return Upper - T.Exp(-free);
        T odds = T.Exp(-T.Abs(free));
        T gap = (Upper - Lower) * odds / (1 + odds);
        return T.Choose(free < 0, Lower + gap, Upper - gap);
    }

    /// <summary>ln(d value / d free), from the free coordinate, which resolves both ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T LogJacobian<T>(T free) where T : struct, IReal<T>
    {
        if (!HasUpper)
            return HasLower ? free : 0;
        return HasLower ? Math.Log(Upper - Lower) - T.Abs(free) - 2 * T.Log1P(T.Exp(-T.Abs(free))) : -free;
    }

    /// <summary>d value / d free.</summary>
    public double Jacobian(double value) => HasLower
        ? HasUpper ? (value - Lower) * (Upper - value) / (Upper - Lower) : value - Lower
        : HasUpper ? Upper - value : 1;

    /// <summary>The derivative of ln <see cref="Jacobian"/> in the value.</summary>
    public double LogJacobianSlope(double value) => 1 / (value - Lower) - 1 / (Upper - value);

    /// <summary>The second derivative of ln <see cref="Jacobian"/> in the value.</summary>
    public double LogJacobianCurvature(double value) => -1 / ((value - Lower) * (value - Lower)) - 1 / ((Upper - value) * (Upper - value));

    /// <summary>The interval in words, such as "times above 0".</summary>
    public string Describe(string noun = "times") => (HasLower, HasUpper) switch
    {
        (true, true) => Invariant($"{noun} between {Lower} and {Upper}"),
        (true, false) => Invariant($"{noun} above {Lower}"),
        (false, true) => Invariant($"{noun} below {Upper}"),
        _ => $"finite {noun}",
    };

    /// <summary>The value a step further in the free coordinate, without the rounding of a trip through its logarithm.</summary>
    public double Move(double value, double step) =>
        HasUpper ? FromFree(ToFree(value) + step) : HasLower ? Lower + (value - Lower) * Math.Exp(step) : value + step;
}
