using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Functions;

/// <summary>Differences near logarithms and exponentials, in forms that do not cancel.</summary>
internal static class LogSpace
{
    public const double Half = -0.6931471805599453;

    /// <summary>1/15! down to 1/2!.</summary>
    private static ReadOnlySpan<double> InverseFactorials =>
    [
        1.0 / 1307674368000, 1.0 / 87178291200, 1.0 / 6227020800, 1.0 / 479001600, 1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880,
        1.0 / 40320, 1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 0.5,
    ];

    /// <summary>ln(1 − e^x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Complement<T>(T x) where T : struct, IReal<T>
    {
        // A bound that followed each operation would miss that the last one undoes an earlier rounding.
        if (typeof(T) == typeof(Tracked))
            return Lanewise.Map(x, Complement);
        T near = x > Half;
        T power = T.Exp(x);
        T rest = T.Choose(near, 0 - T.ExpM1(x), 1 - power);

        // Far from 0, what the subtraction rounded away is put back, as in ln(1 + x).
        return T.Log(rest) + ((1 - rest - power) / rest & ~near);
    }

    public static double Complement(double x) => Complement<Scalar>(x).Value;

    public static double Log1P(double x) => Scalar.Log1P(x).Value;

    /// <summary>e^s − 1 − s.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ExpBeyondLinear<T>(T s) where T : struct, IReal<T>
    {
        T near = T.Abs(s) < 0.5;
        T series = 0;
        if (T.Any(near))
        {
            foreach (double coefficient in InverseFactorials)
                series = T.MultiplyAdd(series, s, coefficient);
        }

        return T.Any(~near) ? T.Choose(near, series * s * s, T.Exp(s) - 1 - s) : series * s * s;
    }

    public static double ExpBeyondLinear(double s) => ExpBeyondLinear<Scalar>(s).Value;
}
