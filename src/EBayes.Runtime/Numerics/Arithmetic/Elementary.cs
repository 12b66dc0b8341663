using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Arithmetic;

/// <summary>Elementary functions for any width, without branches. The polynomials are Chebyshev fits.</summary>
internal static class Elementary
{
    public const double Ln2 = 0.6931471805599453;

    /// <summary>The leading 32 bits of ln 2, whose product with an exponent is exact.</summary>
    private const double Ln2High = 2977044471.0 / (1L << 32);
    private const double Ln2Low = 1.9082149292705877E-10;

    /// <summary>Adding this rounds to an integer, and leaves that integer in the lowest bits.</summary>
    private const double Rounder = 1.5 * (1L << 52);

    /// <summary>e^x = 2^n · e^r, where |r| ≤ ln 2 / 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T x) where T : struct, IReal<T>
    {
        T limited = T.Min(710, T.Max(-746, x));
        T n = T.MultiplyAdd(limited, 1 / Ln2, Rounder) - Rounder;
        T r = T.MultiplyAdd(n, -Ln2Low, T.MultiplyAdd(n, -Ln2High, limited));

        // 2^n is applied in halves, so that the result can overflow or become subnormal.
        T half = T.MultiplyAdd(n, 0.5, Rounder + 1023);
        T otherHalf = n - (half - (Rounder + 1023)) + (Rounder + 1023);
        return (1 + SmallExpM1(r)) * T.ShiftLeft(half, 52) * T.ShiftLeft(otherHalf, 52);
    }

    /// <summary>e^x − 1, by a polynomial where the difference would cancel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ExpM1<T>(T x) where T : struct, IReal<T> => T.Choose(T.Abs(x) < Ln2 / 2, SmallExpM1(x), T.Exp(x) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log<T>(T x) where T : struct, IReal<T>
    {
        T subnormal = x < 1e-300;
        T logarithm = LogOfNormal(T.Choose(subnormal, x * (1L << 60), x)) - (subnormal & 60 * Ln2);

        // For 0, a negative number, ∞ and NaN, this gives −∞, NaN, ∞ and NaN.
        T special = T.Choose(T.Abs(x) <= 0, double.NegativeInfinity, x | x < 0);
        return T.Choose(x > 0 & x < double.PositiveInfinity, logarithm, special);
    }

    /// <summary>ln x = e · ln 2 + 2 artanh((m − 1) / (m + 1)), with the mantissa m between 1/√2 and √2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LogOfNormal<T>(T x) where T : struct, IReal<T>
    {
        const ulong RootHalf = 0x3FE6A09E667F3BCD;
        T shifted = T.AddBits(x, T.FromBits(0x3FF0000000000000 - RootHalf));
        T exponent = (T.ShiftRight(shifted, 52) | Rounder) - (Rounder + 1023);
        T excess = T.AddBits(shifted & T.FromBits((1UL << 52) - 1), T.FromBits(RootHalf)) - 1;
        T s = excess / (2 + excess);
        T square = s * s;
        T series = T.MultiplyAdd(square, 0.14616576421644387, 0.15331711346672997);
        series = T.MultiplyAdd(series, square, 0.18182889433757515);
        series = T.MultiplyAdd(series, square, 0.22222211130560726);
        series = T.MultiplyAdd(series, square, 0.28571428626001427);
        series = T.MultiplyAdd(series, square, 0.3999999999989945);
        series = T.MultiplyAdd(series, square, 0.666666666666667);
        return T.MultiplyAdd(exponent, Ln2, T.MultiplyAdd(s, series * square - excess, excess));
    }

    /// <summary>ln(1 + x): the logarithm of the rounded sum, plus what the rounding lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log1P<T>(T x) where T : struct, IReal<T>
    {
        T sum = 1 + x;
        return T.Log(sum) + ((x - (sum - 1)) / sum & sum > 0 & sum < 1e300);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SmallExpM1<T>(T x) where T : struct, IReal<T>
    {
        T series = T.MultiplyAdd(x, 2.0914679376583935E-09, 2.510520637395701E-08);
        series = T.MultiplyAdd(series, x, 2.7557273661348637E-07);
        series = T.MultiplyAdd(series, x, 2.7557255425746435E-06);
        series = T.MultiplyAdd(series, x, 2.4801587325533363E-05);
        series = T.MultiplyAdd(series, x, 0.00019841269874800493);
        series = T.MultiplyAdd(series, x, 0.0013888888888883752);
        series = T.MultiplyAdd(series, x, 0.008333333333326141);
        series = T.MultiplyAdd(series, x, 0.04166666666666667);
        series = T.MultiplyAdd(series, x, 0.1666666666666667);
        series = T.MultiplyAdd(series, x, 0.5);
        return T.MultiplyAdd(series * x, x, x);
    }
}
