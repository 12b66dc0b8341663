using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Streams;

/// <summary>The polar coordinates of a pair of independent standard normals, from two uniforms.</summary>
internal static class BoxMuller
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Radius<T>(T uniform) where T : struct, IReal<T> => T.Sqrt(-2 * T.LogOfNormal(uniform));

    /// <summary>The cosine and sine of 2π(u − ½), to 1e-13, from Chebyshev fits at half the angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Cosine<T>(T uniform, out T sine) where T : struct, IReal<T>
    {
        T x = uniform - 0.5;
        T halfSine = x * Polynomial(
            x * x, 3.1415926535897927, -5.1677127800497855, 2.5501640398618677, -0.599264528825224,
            0.08214587881631043, -0.0073703643265304155, 0.0004659870158043378, -2.113362735205297E-05);
        T halfCosine = Polynomial(
            x * x, 0.9999999999999981, -4.934802200543686, 4.058712126333295, -1.3352627661817635,
            0.23533058831317874, -0.025806531975921563, 0.0019278700526981333, -0.0001004164642205389);
        sine = 2 * halfSine * halfCosine;
        return T.MultiplyAdd(-2 * halfSine, halfSine, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Polynomial<T>(T x, double c0, double c1, double c2, double c3, double c4, double c5, double c6, double c7)
        where T : struct, IReal<T>
    {
        T square = x * x;
        T low = T.MultiplyAdd(T.MultiplyAdd(x, c3, c2), square, T.MultiplyAdd(x, c1, c0));
        T high = T.MultiplyAdd(T.MultiplyAdd(x, c7, c6), square, T.MultiplyAdd(x, c5, c4));
        return T.MultiplyAdd(high, square * square, low);
    }
}
