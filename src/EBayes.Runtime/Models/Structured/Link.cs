using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Structured;

/// <summary>The chain rule from a parameter θ to η, its logarithm or its logit.</summary>
internal static class Link
{
    /// <summary>Replaces the derivatives in the parameter with index d, whose value and range these are, by those in its link.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply<T>(Bounds range, int d, T theta, DerivativeLayout layout, int order, Span<T> jet) where T : struct, IReal<T>
    {
        // dθ/dη is a polynomial J in θ, of degree 2 at most.
        T below = theta - range.Lower, above = range.Upper - theta;
        double width = range.Upper - range.Lower;
        T first = !range.HasUpper ? below : !range.HasLower ? above : below * above / width;
        T bend = !range.HasUpper ? 1 : !range.HasLower ? -1 : (above - below) / width;
        T slope = jet[DerivativeLayout.First(d)] * first;
        if (order > 2)
            ApplyToThird(d, first, bend, slope * (bend * bend - 2 / width * first), layout, jet);
        if (order > 1)
        {
            for (int i = 0; i < layout.Parameters; i++)
                jet[layout.Second(d, i)] *= first;
            jet[layout.Second(d, d)] = jet[layout.Second(d, d)] * first + slope * bend;
        }

        jet[DerivativeLayout.First(d)] = slope;
    }

    private static void ApplyToThird<T>(int d, T first, T bend, T fromSlope, DerivativeLayout layout, Span<T> jet)
        where T : struct, IReal<T>
    {
        for (int i = 0; i < layout.Parameters; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                ref T entry = ref jet[layout.Third(d, i, j)];
                entry = i == d && j == d ? (entry * first + 3 * bend * jet[layout.Second(d, d)]) * first * first + fromSlope
                    : i == d || j == d ? (entry * first + bend * jet[layout.Second(d, i + j - d)]) * first
                    : entry * first;
            }
        }
    }
}
