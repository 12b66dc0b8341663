using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Arithmetic;

/// <summary>
/// Exponentiates a buffer in place. A wide buffer is padded to whole vectors; a narrow one needs no vector code compiled.
/// </summary>
internal static class Exponentials
{
    /// <summary>Replaces each x with e^x, or with e^x − 1.</summary>
    public static void Apply(Span<double> values, bool lessOne, bool wide)
    {
        if (!wide)
            Apply<Scalar>(values, lessOne);
        else if (Lane.Has512)
            ApplyWide<Lanes512>(values, lessOne);
        else
            ApplyWide<Lanes>(values, lessOne);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ApplyWide<T>(Span<double> values, bool lessOne) where T : struct, IReal<T> => Apply<T>(values, lessOne);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Apply<T>(Span<double> values, bool lessOne) where T : struct, IReal<T>
    {
        foreach (ref T x in Lane.Vectors<T>(values))
            x = lessOne ? T.ExpM1(x) : T.Exp(x);
    }
}
