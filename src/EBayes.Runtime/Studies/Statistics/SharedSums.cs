using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Quadrature;

namespace EBayes.Studies.Statistics;

/// <summary>The sums of the Chebyshev polynomials over the draws, which all estimators share.</summary>
/// <remarks>
/// If f(x) = Σ c_k T_k(x), then the sum of f over the draws is Σ c_k S_k, where S_k is the sum of T_k over the draws. So a block of
/// draws acts on every such f exactly as the interpolation nodes do with certain weights, however many estimators there are.
/// </remarks>
internal sealed class SharedSums<T>(SmoothRange range) where T : struct, IReal<T>
{
    /// <summary>The vectors that advance together, to hide the latency of the recurrence.</summary>
    public const int Group = 4;

    private readonly T[] sums = new T[range.Nodes];
    private readonly double[] transform =
        [.. from degree in Enumerable.Range(0, range.Nodes) from node in Enumerable.Range(0, range.Nodes)
            select Chebyshev.Transform(degree, node, range.Nodes)];

    /// <summary>Adds the draws that lie in the range, and tells whether any did not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Add(ReadOnlySpan<T> draws)
    {
        Span<T> into = sums;
        T outside = 0;
        for (int i = 0; i < draws.Length; i += Group)
        {
            Start(draws[i], ref outside, out T twiceA, out T evenA, out T oddA);
            Start(draws[i + 1], ref outside, out T twiceB, out T evenB, out T oddB);
            Start(draws[i + 2], ref outside, out T twiceC, out T evenC, out T oddC);
            Start(draws[i + 3], ref outside, out T twiceD, out T evenD, out T oddD);
            for (int degree = 0; degree < into.Length; degree += 2)
            {
                into[degree] += evenA + evenB + (evenC + evenD);
                into[degree + 1] += oddA + oddB + (oddC + oddD);
                Advance(twiceA, ref evenA, ref oddA);
                Advance(twiceB, ref evenB, ref oddB);
                Advance(twiceC, ref evenC, ref oddC);
                Advance(twiceD, ref evenD, ref oddD);
            }
        }

        return T.Any(outside);
    }

    /// <summary>Writes the nodes' weights for the draws added so far, and starts afresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeWeights(Span<double> weights)
    {
        weights[..sums.Length].Clear();
        for (int degree = 0; degree < sums.Length; degree++)
        {
            double sum = T.Sum(sums[degree]);
            sums[degree] = 0;
            for (int node = 0; node < sums.Length; node++)
                weights[node] += sum * transform[degree * sums.Length + node];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Advance(T twice, ref T even, ref T odd)
    {
        even = T.MultiplyAdd(twice, odd, -even);
        odd = T.MultiplyAdd(twice, even, -odd);
    }

    /// <summary>T_0 and T_1, both 0 for a draw outside the range, which then adds nothing at any degree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Start(T draw, ref T outside, out T twice, out T zeroth, out T first)
    {
        T inside = T.Abs(draw - range.Centre) <= range.HalfWidth;
        outside |= ~inside;
        zeroth = inside & 1;
        first = inside & (draw - range.Centre) * range.InverseHalfWidth;
        twice = first + first;
    }
}
