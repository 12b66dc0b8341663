using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Functions;

/// <summary>The derivatives of ln P and ln Q. A kernel asks for up to nine at one point, so each thread keeps its last point.</summary>
internal static class GammaPartials<T> where T : struct, IReal<T>
{
    [ThreadStatic]
    private static Point[]? lastPoints;

    public static T Of(T a, T x, bool upper, int da, int dx)
    {
        if (typeof(T) == typeof(Tracked))
            return Lanewise.Map(a, x, (upper, da, dx), static (a, x, asked) => Of(0, a, x, asked.upper, asked.da, asked.dx));
        T result = default;
        for (int lane = 0; lane < T.Count; lane++)
            Lane.At(ref result, lane) = Of(lane, Lane.At(ref a, lane), Lane.At(ref x, lane), upper, da, dx);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Of(int lane, double a, double x, bool upper, int da, int dx)
    {
        if (da + dx == 0)
            return IncompleteGamma.LogTail(a, x, upper).Log.Value;

        ref Point last = ref (lastPoints ??= new Point[2 * T.Count])[2 * lane + (upper ? 1 : 0)];
        if (last.A != a || last.X != x || a == 0)
            last = new(a, x, IncompleteGamma.LogTail(a, x, upper, inShape: true));
        return last.Tail.Partial(x, da, dx);
    }

    private readonly record struct Point(double A, double X, GammaTail Tail);
}
