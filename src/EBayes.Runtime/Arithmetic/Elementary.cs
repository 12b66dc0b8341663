using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Arithmetic;

/// <summary>Elementary functions that are computed in the same way at every width.</summary>
internal static class Elementary
{
    /// <summary>ln(1 + x): the logarithm of the rounded sum, plus what the rounding lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log1P<T>(T x) where T : struct, IReal<T>
    {
        T sum = 1 + x;
        return T.Log(sum) + ((x - (sum - 1)) / sum & sum > 0 & sum < 1e300);
    }

    /// <summary>e^x − 1, by its series where the difference would cancel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ExpM1<T>(T x) where T : struct, IReal<T>
    {
        T series = T.MultiplyAdd(x, 1.0 / 6227020800, 1.0 / 479001600);
        series = T.MultiplyAdd(series, x, 1.0 / 39916800);
        series = T.MultiplyAdd(series, x, 1.0 / 3628800);
        series = T.MultiplyAdd(series, x, 1.0 / 362880);
        series = T.MultiplyAdd(series, x, 1.0 / 40320);
        series = T.MultiplyAdd(series, x, 1.0 / 5040);
        series = T.MultiplyAdd(series, x, 1.0 / 720);
        series = T.MultiplyAdd(series, x, 1.0 / 120);
        series = T.MultiplyAdd(series, x, 1.0 / 24);
        series = T.MultiplyAdd(series, x, 1.0 / 6);
        series = T.MultiplyAdd(series, x, 0.5);
        return T.Choose(T.Abs(x) < 0.38, T.MultiplyAdd(series * x, x, x), T.Exp(x) - 1);
    }
}
