using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Mcmc.Summaries;

/// <summary>How well one quantity mixes, with a chain in each lane.</summary>
/// <remarks>
/// It keeps only the sums of one or two thousand short batches. They have the mean of the draws, and so the same Monte Carlo error.
/// </remarks>
internal sealed class Mixing<T> where T : struct, IReal<T>
{
    private const int LeastBatches = 1024;

    private readonly int batchLength;
    private readonly T[] sums;
    private readonly T[] halfSquares = new T[2];
    private T centre;
    private T unit;
    private int added;

    public Mixing(int draws)
    {
        batchLength = Math.Max(1, draws / LeastBatches);
        sums = new T[draws / batchLength & ~1];
    }

    public T EffectiveSize { get; private set; }

    public T SplitRHat { get; private set; }

    /// <summary>The standard error of the mean.</summary>
    public T MonteCarloError { get; private set; }

    /// <summary>Starts afresh. Draws are measured from a typical value in units of their spread, so that no square overflows.</summary>
    public void Begin(T typical, T spread)
    {
        (centre, unit, added) = (typical, spread, 0);
        Array.Clear(sums);
        Array.Clear(halfSquares);
    }

    /// <summary>Adds the first of the values, and then each that is a stride further.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<T> values, int stride)
    {
        (T origin, T inverse) = (centre, 1 / unit);
        for (int at = 0; at < values.Length && added < sums.Length * batchLength;)
        {
            (int batch, int filled) = Math.DivRem(added, batchLength);
            (T sum, T squares) = (0, 0);
            for (; filled < batchLength && at < values.Length; filled++, added++, at += stride)
            {
                T draw = (values[at] - origin) * inverse;
                (sum, squares) = (sum + draw, T.MultiplyAdd(draw, draw, squares));
            }

            sums[batch] += sum;
            halfSquares[2 * batch < sums.Length ? 0 : 1] += squares;
        }
    }

    /// <summary>Computes the figures, once all the draws are added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish()
    {
        double half = sums.Length / 2 * batchLength;
        (T first, T second) = (0, 0);
        for (int i = 0; i < sums.Length / 2; i++)
            (first, second) = (first + sums[i], second + sums[sums.Length / 2 + i]);
        T within = halfSquares[0] + halfSquares[1] - (first * first + second * second) / half;
        T gap = (first - second) / half;
        SplitRHat = T.Sqrt((half - 1) * (1 / half + gap * gap / within));

        T variance = (within + half / 2 * gap * gap) / (2 * half - 1);
        T meanSum = (first + second) / sums.Length;
        foreach (ref T sum in sums.AsSpan())
            sum -= meanSum;
        EffectiveSize = T.Min(variance * (4 * half * half) / T.Abs(VarianceOfTotal()), 2 * half);
        MonteCarloError = unit * T.Sqrt(variance / EffectiveSize);
    }

    /// <summary>Begins, adds and finishes, for all the draws of one chain.</summary>
    public void Measure(ReadOnlySpan<double> draws)
    {
        (double mean, double deviation) = Spread.Of(draws);
        Begin(mean, deviation);
        Add(Lane.Vectors<T>(draws), 1);
        Finish();
    }

    public ChainDiagnostics Diagnostics(int lane, int parameter, T acceptance) =>
        new(parameter, Lane.Of(acceptance, lane), Lane.Of(EffectiveSize, lane), Lane.Of(SplitRHat, lane), Lane.Of(MonteCarloError, lane));

    /// <summary>Geyer's initial monotone sequence estimate, from the centred sums.</summary>
    private T VarianceOfTotal()
    {
        T square = Products(0);
        (T total, T last) = (-square, double.PositiveInfinity);
        for (int lag = 0; lag < sums.Length && T.Any(last > 0); lag += 2)
        {
            last = T.Min(last, (lag == 0 ? square : Products(lag)) + Products(lag + 1));
            total += 2 * last & last > 0;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Products(int lag)
    {
        T sum = 0;
        for (int i = lag; i < sums.Length; i++)
            sum = T.MultiplyAdd(sums[i], sums[i - lag], sum);
        return sum;
    }
}
