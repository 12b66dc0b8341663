using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Functions;

/// <summary>Applies a function that has no vector form to each lane in turn.</summary>
internal static class Lanewise
{
    public static T Map<T>(T x, Func<double, double> function) where T : struct, IReal<T>
    {
        if (typeof(T) == typeof(Tracked))
            return Map(x, (T)0, function, static (x, _, function) => function(x));
        for (int lane = 0; lane < T.Count; lane++)
            Lane.At(ref x, lane) = function(Lane.At(ref x, lane));
        return x;
    }

    public static T Map<T>(T x, T y, Func<double, double, double> function) where T : struct, IReal<T>
    {
        if (typeof(T) == typeof(Tracked))
            return Map(x, y, function, static (x, y, function) => function(x, y));
        for (int lane = 0; lane < T.Count; lane++)
            Lane.At(ref x, lane) = function(Lane.At(ref x, lane), Lane.At(ref y, lane));
        return x;
    }

    public static T Map<T, TState>(T x, T y, TState state, Func<double, double, TState, double> function) where T : struct, IReal<T>
    {
        if (typeof(T) == typeof(Tracked))
            return Unsafe.BitCast<Tracked, T>(Tracked.Map(Unsafe.BitCast<T, Tracked>(x), Unsafe.BitCast<T, Tracked>(y), state, function));
        for (int lane = 0; lane < T.Count; lane++)
            Lane.At(ref x, lane) = function(Lane.At(ref x, lane), Lane.At(ref y, lane), state);
        return x;
    }
}
