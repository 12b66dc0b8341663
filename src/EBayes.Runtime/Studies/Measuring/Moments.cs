using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Studies.Measuring;

/// <summary>The count, mean and sum of squared deviations of a series. Unlike raw power sums, they do not cancel.</summary>
internal readonly record struct Moments(double Count, double Mean, double Squares)
{
    /// <summary>The variance of the mean; NaN with fewer than two values.</summary>
    public double MeanVariance => Count < 2 ? double.NaN : Math.Max(Squares, 0) / (Count - 1) / Count;

    /// <summary>The moments of weighted values, leaving out those that are NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Moments Of<T>(ReadOnlySpan<T> values, ReadOnlySpan<T> weights) where T : struct, IReal<T>
    {
        T count = 0;
        T sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            T present = values[i] <= double.PositiveInfinity & T.Abs(weights[i]) > 0;
            count += present & weights[i];
            sum += present & weights[i] * values[i];
        }

        double total = T.Sum(count);
        if (total == 0)
            return default;

        double mean = T.Sum(sum) / total;
        T squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            T deviation = values[i] - mean;
            squares += values[i] <= double.PositiveInfinity & T.Abs(weights[i]) > 0 & weights[i] * deviation * deviation;
        }

        return new Moments(total, mean, T.Sum(squares));
    }

    /// <summary>The moments of both series together, by the update of Chan, Golub and LeVeque.</summary>
    public Moments Merge(Moments later)
    {
        if (Count == 0 || later.Count == 0)
            return Count == 0 ? later : this;
        double count = Count + later.Count;
        double step = later.Mean - Mean;
        double share = later.Count / count;
        return new Moments(count, Mean + step * share, Squares + later.Squares + step * step * Count * share);
    }
}
