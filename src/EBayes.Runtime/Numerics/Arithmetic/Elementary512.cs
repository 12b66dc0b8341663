using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EBayes.Arithmetic;

/// <summary>e^x and ln x for AVX-512, within 2 units in the last place, and as fast for one argument as for any other.</summary>
/// <remarks>
/// A table of 16 entries fits two registers, and leaves so small a remainder that a short Chebyshev fit finishes the job.
/// </remarks>
internal static class Elementary512
{
    /// <summary>e^x = 2^n · e^r, where n is a multiple of 1/16 and |r| ≤ ln 2 / 32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Exp(Vector512<double> x)
    {
        // Adding this rounds to sixteenths, and leaves their count in the lowest bits.
        const double Rounder = 1.5 * (1L << 48);

        // With x as the second operand, a NaN passes through both limits.
        x = Avx512F.Min(Vector512.Create(710.0), Avx512F.Max(Vector512.Create(-746.0), x));
        Vector512<double> rounded = Avx512F.FusedMultiplyAdd(x, Vector512.Create(1 / Elementary.Ln2), Vector512.Create(Rounder));
        Vector512<double> n = rounded - Vector512.Create(Rounder);
        Vector512<double> r = Avx512F.FusedMultiplyAdd(n, Vector512.Create(-Elementary.Ln2), x);
        r = Avx512F.FusedMultiplyAdd(n, Vector512.Create(-2.3190468138462996E-17), r);
        Vector512<double> power = Avx512F.PermuteVar8x64x2(
            Vector512.Create(
                1.0, 1.0442737824274138, 1.0905077326652577, 1.1387886347566916,
                1.189207115002721, 1.241857812073484, 1.2968395546510096, 1.3542555469368927),
            rounded.AsInt64(),
            Vector512.Create(
                1.4142135623730951, 1.4768261459394993, 1.5422108254079407, 1.6104903319492543,
                1.681792830507429, 1.7562521603732995, 1.8340080864093424, 1.9152065613971474));

        Vector512<double> series =
            Avx512F.FusedMultiplyAdd(r, Vector512.Create(0.0013889034348599464), Vector512.Create(0.008333449701253456));
        series = Avx512F.FusedMultiplyAdd(series, r, Vector512.Create(0.04166666666496045));
        series = Avx512F.FusedMultiplyAdd(series, r, Vector512.Create(0.1666666666530169));
        series = Avx512F.FusedMultiplyAdd(series, r, Vector512.Create(0.5));
        series = Avx512F.FusedMultiplyAdd(series, r, Vector512<double>.One);
        return Avx512F.Scale(Avx512F.FusedMultiplyAdd(series, power * r, power), n);
    }

    /// <summary>ln x = e · ln 2 − ln c + ln(1 + r), where c is the mantissa's reciprocal in 32nds and |r| ≤ 1/32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Log(Vector512<double> x)
    {
        const byte NaNIfNegative = 0b1000;
        const byte ToFiveBits = 0x58;
        Vector512<double> mantissa = Avx512F.GetMantissa(x, NaNIfNegative);
        Vector512<double> c = Avx512F.RoundScale(Avx512F.Reciprocal14(mantissa), ToFiveBits);
        Vector512<double> r = Avx512F.FusedMultiplySubtract(mantissa, c, Vector512<double>.One);

        // A mantissa above 4/3 is halved, here and in the table, so that nothing cancels just below x = 1.
        Vector512<double> exponent = Avx512F.GetExponent(x);
        exponent = Vector512.ConditionalSelect(Vector512.LessThan(c, Vector512.Create(0.75)), exponent + Vector512<double>.One, exponent);
        Vector512<double> logarithm = Avx512F.PermuteVar8x64x2(
            Vector512.Create(
                0.0, -0.06062462181643484, -0.11778303565638346, -0.17185025692665923,
                -0.22314355131420976, -0.27193371548364176, -0.3184537311185346, -0.3629054936893685),
            c.AsInt64() >>> 48,
            Vector512.Create(
                0.2876820724517809, 0.24686007793152578, 0.2076393647782445, 0.16989903679539747,
                0.13353139262452263, 0.09844007281325252, 0.06453852113757118, 0.0317486983145803));

        // By Estrin's scheme, which waits for half as many products in a row as Horner's.
        Vector512<double> square = r * r;
        Vector512<double> high = Avx512F.FusedMultiplyAdd(
            Avx512F.FusedMultiplyAdd(r, Vector512.Create(0.11128998736919037), Vector512.Create(-0.1251967604733326)),
            square,
            Avx512F.FusedMultiplyAdd(r, Vector512.Create(0.1428570329553313), Vector512.Create(-0.16666654577741666)));
        Vector512<double> low = Avx512F.FusedMultiplyAdd(
            Avx512F.FusedMultiplyAdd(r, Vector512.Create(0.200000000021603), Vector512.Create(-0.2500000000237627)),
            square,
            Avx512F.FusedMultiplyAdd(r, Vector512.Create(0.33333333333333265), Vector512.Create(-0.4999999999999993)));
        Vector512<double> logOfRest = Avx512F.FusedMultiplyAdd(Avx512F.FusedMultiplyAdd(high, square * square, low), square, r);
        return Avx512F.FusedMultiplyAdd(exponent, Vector512.Create(Elementary.Ln2), logarithm) + logOfRest;
    }
}
