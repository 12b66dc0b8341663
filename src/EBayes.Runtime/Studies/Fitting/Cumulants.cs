using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Studies.Fitting;

/// <summary>e^K and the first four derivatives of K(s) = ln Σ weight · e^(s·z).</summary>
internal readonly record struct Cumulants<T>(T Total, T First, T Second, T Third, T Fourth) where T : struct, IReal<T>
{
    /// <summary>From the sums of the terms times the powers 0 to 4 of z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Cumulants<T> Of(in PowerSums<T> sums)
    {
        T share = 1 / sums.Zeroth;
        T mean = sums.First * share;
        T meanSquared = mean * mean;
        T variance = sums.Second * share - meanSquared;
        T skew = sums.Third * share - mean * (3 * variance + meanSquared);
        T central = sums.Fourth * share - mean * (4 * skew + mean * (6 * variance + meanSquared));
        return new(sums.Zeroth, mean, variance, skew, central - 3 * variance * variance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Cumulants<T> Choose(T mask, in Cumulants<T> set, in Cumulants<T> other) =>
        new(T.Choose(mask, set.Total, other.Total), T.Choose(mask, set.First, other.First), T.Choose(mask, set.Second, other.Second), 0, 0);

    /// <summary>Newton's step in 1/s, which is exact where K′ is level, refined on the cubic where that can be trusted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T StepToRoot(T slope, T mean)
    {
        T stiffness = Second * slope * slope;
        T plain = slope * (1 + stiffness) / (slope * (First - mean) + stiffness) - slope;
        T step = plain;
        for (int round = 0; round < 2; round++)
        {
            T inverse = 1 / (slope + step);
            T excess = inverse + mean - (First + step * (Second + step * (0.5 * Third + step * (1.0 / 6) * Fourth)));
            step += excess / (inverse * inverse + Second + step * (Third + step * 0.5 * Fourth));
        }

        return T.Choose(T.Abs(step - plain) <= 0.5 * T.Min(T.Abs(plain), slope + plain), step, plain);
    }

    /// <summary>The same a small step further, by Taylor's series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cumulants<T> Moved(T step) => new(
        Total * T.Exp(step * (First + step * (0.5 * Second + step * (1.0 / 6) * (Third + step * 0.25 * Fourth)))),
        First + step * (Second + step * (0.5 * Third + step * (1.0 / 6) * Fourth)),
        Second + step * (Third + step * 0.5 * Fourth),
        0,
        0);
}

/// <summary>Running sums of terms times the powers 0 to 4 of z.</summary>
internal struct PowerSums<T> where T : struct, IReal<T>
{
    public T Zeroth;
    public T First;
    public T Second;
    public T Third;
    public T Fourth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T term, T z)
    {
        T square = z * z;
        T twice = term * square;
        Zeroth += term;
        First = T.MultiplyAdd(term, z, First);
        Second += twice;
        Third = T.MultiplyAdd(twice, z, Third);
        Fourth = T.MultiplyAdd(twice, square, Fourth);
    }
}
