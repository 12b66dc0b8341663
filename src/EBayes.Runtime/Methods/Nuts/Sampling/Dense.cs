using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EBayes.Nuts.Sampling;

/// <summary>Vector algebra at one fixed width, so that every processor rounds alike.</summary>
internal static class Dense
{
    /// <summary>Σ a · b, over the length of a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector256<double>> left = MemoryMarshal.Cast<double, Vector256<double>>(a);
        ReadOnlySpan<Vector256<double>> right = MemoryMarshal.Cast<double, Vector256<double>>(b);
        Vector256<double> sums = default;
        for (int i = 0; i < left.Length; i++)
            sums += left[i] * right[i];
        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (int i = 4 * left.Length; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>Adds factor · term to the first entries of a sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> sum, double factor, ReadOnlySpan<double> term)
    {
        Span<Vector256<double>> sums = MemoryMarshal.Cast<double, Vector256<double>>(sum);
        ReadOnlySpan<Vector256<double>> terms = MemoryMarshal.Cast<double, Vector256<double>>(term);
        for (int i = 0; i < terms.Length; i++)
            sums[i] += factor * terms[i];
        for (int i = 4 * terms.Length; i < term.Length; i++)
            sum[i] += factor * term[i];
    }
}
