using System.Runtime.CompilerServices;
using EBayes.Arithmetic;

namespace EBayes.Compiled;

/// <summary>Calculus on jets: a value and its derivatives in the parameters, as <see cref="DerivativeLayout"/> orders them.</summary>
internal static class Jet
{
    /// <summary>Replaces the jet of u by that of φ(u), given φ and its derivatives at u. The jet's length tells its order.</summary>
    public static void Compose<T>(DerivativeLayout layout, Span<T> jet, T value, T first, T second, T third) where T : struct, IReal<T>
    {
        jet[0] = value;
        if (jet.Length == 1)
            return;

        // Highest order first, since each order reads the lower ones.
        int count = layout.Parameters;
        ReadOnlySpan<T> slope = jet.Slice(1, count);
        for (int i = 0, at = layout.Length(2); at < jet.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                for (int k = 0; k <= j; k++, at++)
                {
                    T mixed = jet[layout.Second(i, j)] * slope[k] + jet[layout.Second(i, k)] * slope[j]
                        + jet[layout.Second(j, k)] * slope[i];
                    jet[at] = first * jet[at] + second * mixed + third * slope[i] * slope[j] * slope[k];
                }
            }
        }

        for (int i = 0, at = 1 + count; i < count && at < jet.Length; i++)
        {
            for (int j = 0; j <= i; j++, at++)
                jet[at] = first * jet[at] + second * slope[i] * slope[j];
        }

        for (int i = 1; i <= count; i++)
            jet[i] *= first;
    }

    /// <inheritdoc cref="Compose{T}"/>
    public static void Compose(DerivativeLayout layout, Span<double> jet, double value, double first, double second) =>
        Compose<Scalar>(layout, Lane.Vectors<Scalar>(jet), value, first, second, double.NaN);

    /// <summary>Applies φ with φ′ = 1 / unit and φ″ = curvature / unit², without squaring a unit that may be huge.</summary>
    public static void ComposeRelative(DerivativeLayout layout, Span<double> jet, double value, double unit, double curvature)
    {
        foreach (ref double entry in jet)
            entry /= unit;
        Compose(layout, jet, value, 1, curvature);
    }

    /// <summary>Replaces the jet of u by that of ln |u|.</summary>
    public static void Log(DerivativeLayout layout, Span<double> jet) =>
        ComposeRelative(layout, jet, Math.Log(Math.Abs(jet[0])), jet[0], -1);

    public static bool IsFinite(ReadOnlySpan<double> jet)
    {
        double sum = 0;
        foreach (double entry in jet)
            sum += entry;
        return double.IsFinite(sum);
    }

    /// <summary>√(gradient · covariance · gradient) over the unknowns, scaled so that no square leaves the range of a double.</summary>
    public static double StandardError(ReadOnlySpan<double> jet, ReadOnlySpan<double> covariance, ReadOnlySpan<int> unknowns, int size)
    {
        double unit = 0, variance = 0;
        foreach (int i in unknowns)
        {
            // An estimate at an end of its range has no variance, which matters only to what depends on it.
            if (jet[DerivativeLayout.First(i)] != 0)
                unit = Math.Max(unit, Math.Abs(jet[DerivativeLayout.First(i)]) * Math.Sqrt(covariance[i * size + i]));
        }

        foreach (int i in unknowns)
        {
            foreach (int j in unknowns)
            {
                if (jet[DerivativeLayout.First(i)] != 0 && jet[DerivativeLayout.First(j)] != 0)
                    variance += jet[DerivativeLayout.First(i)] / unit * covariance[i * size + j] * (jet[DerivativeLayout.First(j)] / unit);
            }
        }

        return unit == 0 ? 0 : unit * Math.Sqrt(variance);
    }

    /// <summary>Adds a multiple of one jet to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> sum, double factor, ReadOnlySpan<double> jet)
    {
        for (int i = 0; i < jet.Length; i++)
            sum[i] += factor * jet[i];
    }
}
