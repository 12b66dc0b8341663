using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Functions;

/// <summary>Applies a function that has no vector form to each lane in turn.</summary>
internal static class Lanewise
{
    public static T Map<T>(T x, Func<double, double> function) where T : struct, IReal<T>
    {
        for (int lane = 0; lane < T.Count; lane++)
            Lane.At(ref x, lane) = function(Lane.At(ref x, lane));
        return x;
    }

    public static T Map<T>(T x, T y, Func<double, double, double> function) where T : struct, IReal<T>
    {
        for (int lane = 0; lane < T.Count; lane++)
            Lane.At(ref x, lane) = function(Lane.At(ref x, lane), Lane.At(ref y, lane));
        return x;
    }
}
