using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Distributions;

/// <summary>A support laid along the whole line, with s = 0 at a chosen point, so that equal steps suit every scale.</summary>
/// <remarks>The distance to an end changes as e^s. With no end, x = origin + unit · sinh s.</remarks>
internal readonly struct Axis<T> where T : struct, IReal<T>
{
    private readonly bool hasLower;
    private readonly bool hasUpper;
    private readonly T lower;
    private readonly T upper;
    private readonly T origin;
    private readonly T unit;

    /// <summary>The axis through a point in the middle of the support.</summary>
    public Axis(Support support, ReadOnlySpan<T> parameters)
    {
        hasLower = support.Domain != Domain.Real || support.Above >= 0;
        hasUpper = support.Domain == Domain.UnitInterval || support.Below >= 0;
        lower = support.Domain == Domain.Real ? double.NegativeInfinity : 0;
        upper = support.Domain == Domain.UnitInterval ? 1 : double.PositiveInfinity;
        lower = support.Above < 0 ? lower : T.Max(lower, parameters[support.Above]);
        upper = support.Below < 0 ? upper : T.Min(upper, parameters[support.Below]);
        unit = 1;
        origin = (hasLower, hasUpper) switch
        {
            (true, true) => 0.5 * (lower + upper),
            (true, false) => lower + T.Choose(T.Abs(lower) > 0, T.Abs(lower), 1),
            (false, true) => upper - T.Choose(T.Abs(upper) > 0, T.Abs(upper), 1),
            _ => 0,
        };
    }

    private Axis(in Axis<T> axis, T origin, T unit)
    {
        this = axis;
        (this.origin, this.unit) = (origin, unit);
    }

    public T Lower => lower;

    public T Upper => upper;

    public bool IsWholeLine => !hasLower && !hasUpper;

    public Axis<T> Through(T x, T unit) => new(this, x, unit);

    /// <summary>The end of the support on one side.</summary>
    public T End(T isUpper) => T.Choose(isUpper, upper, lower);

    /// <summary>The mask of lanes where x is strictly inside the support.</summary>
    public T Holds(T x) => x > lower & x < upper;

    /// <summary>How far s can go on one side before x overflows or rounds to the end.</summary>
    public T Reach(T isUpper)
    {
        (T end, T otherEnd) = (End(isUpper), End(~isUpper));
        T toEnd = T.Log(T.Abs(end - origin)) - T.Log(T.Max(1e-15 * T.Abs(end), 1e-300));
        T fromOther = T.Log(T.Abs(origin - otherEnd));
        T reach = IsWholeLine ? 700 - T.Max(T.Log(unit), 0)
            : hasLower && hasUpper ? toEnd + T.Log(upper - lower) - fromOther
            : T.Choose(T.Abs(end) < double.PositiveInfinity, toEnd, 700 - T.Max(fromOther, 0));
        return T.Max(reach, 1e-3);
    }

    /// <summary>The point at s, and dx/ds there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At(T s, out T stretch)
    {
        if (IsWholeLine)
        {
            T grown = T.ExpM1(T.Abs(s));
            T sinh = 0.5 * (grown + 1 / (1 + 1 / grown));
            stretch = unit * (1 + grown - sinh);
            return origin + unit * T.Choose(s < 0, -sinh, sinh);
        }

        if (!hasUpper)
            return lower + (stretch = (origin - lower) * T.Exp(s));
        if (!hasLower)
            return upper - (stretch = (upper - origin) * T.Exp(-s));

        T odds = (origin - lower) / (upper - origin) * T.Exp(s);
        (T below, T above) = ((upper - lower) / (1 + 1 / odds), (upper - lower) / (1 + odds));
        stretch = below * (above / (upper - lower));
        return T.Choose(odds < 1, lower + below, upper - above);
    }
}
