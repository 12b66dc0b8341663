using System.ComponentModel;
using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Distributions;
using EBayes.Functions;

namespace EBayes.Compiled;

/// <summary>The kernel of a distribution of counts, which sums the chances that its declaration gives.</summary>
/// <remarks>F(x) is the chance of x or fewer and S(x) that of more, at any x. The hazard is f(x) / S(x − 1).</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class CountKernel<T> : DistributionKernel<T> where T : struct, IReal<T>
{
    /// <summary>Up to this count, a quantile is found sooner by adding one chance after another than by a search.</summary>
    private const int MostSteps = 1000;

    /// <summary>The distribution.</summary>
    protected abstract DistributionModel Model { get; }

    /// <inheritdoc/>
    public sealed override T LogSurvival(T x, ReadOnlySpan<T> parameters) => Value(Tail.Survival, x, parameters);

    /// <inheritdoc/>
    public sealed override T LogCdf(T x, ReadOnlySpan<T> parameters) => Value(Tail.Cdf, x, parameters);

    /// <inheritdoc/>
    public sealed override T LogHazard(T x, ReadOnlySpan<T> parameters)
    {
        T whole = Lanewise.Map(x, Math.Floor);
        return T.Choose(x > whole | x < 0, double.NegativeInfinity, LogDensity(x, parameters) - LogSurvival(x - 1, parameters));
    }

    /// <inheritdoc/>
    public sealed override void LogHazardDerivatives(T x, ReadOnlySpan<T> parameters, Span<T> jet)
    {
        jet.Clear();
        AddLogDensity(2, [x], [1], parameters, jet);
        AddLogSurvival(2, [x - 1], [-1], parameters, jet);
    }

    /// <summary>The least count at which −ln S reaches the given value.</summary>
    public sealed override T Quantile(T cumulativeHazard, ReadOnlySpan<T> parameters)
    {
        // A sum that rounding leaves in doubt, as at a tie or far in the upper tail, is left to the search.
        T left = -T.ExpM1(-cumulativeHazard), doubt = 1e-11 * left, count = 0, open = left > doubt;
        for (int k = 0; k < MostSteps && T.Any(open); k++)
        {
            left -= T.Exp(LogDensity(k, parameters)) & open;
            open &= left > doubt;
            count += open & 1;
        }

        Span<double> point = stackalloc double[parameters.Length];
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (!Lane.IsSet(left < -doubt, lane))
                Lane.At(ref count, lane) = Sums(parameters, lane, point).Quantile(Lane.Of(cumulativeHazard, lane));
        }

        return count;
    }

    /// <inheritdoc/>
    public sealed override void AddLogSurvival(
        int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        AddTail(Tail.Survival, order, times, weights, parameters, sums);

    /// <inheritdoc/>
    public sealed override void AddLogCdf(
        int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        AddTail(Tail.Cdf, order, times, weights, parameters, sums);

    /// <summary>The mean, which may be infinite.</summary>
    public virtual T Mean(ReadOnlySpan<T> parameters)
    {
        T mean = 0;
        SumMean(0, parameters, new Span<T>(ref mean));
        return mean;
    }

    /// <summary>Writes the mean with its first and second derivatives.</summary>
    public virtual void MeanDerivatives(ReadOnlySpan<T> parameters, Span<T> jet) => SumMean(2, parameters, jet);

    private void SumMean(int order, ReadOnlySpan<T> parameters, Span<T> jets)
    {
        Span<double> point = stackalloc double[parameters.Length], jet = stackalloc double[jets.Length];
        for (int lane = 0; lane < T.Count; lane++)
        {
            Sums(parameters, lane, point).Mean(order, jet);
            for (int k = 0; k < jet.Length; k++)
                Lane.At(ref jets[k], lane) = jet[k];
        }
    }

    private T Value(Tail tail, T x, ReadOnlySpan<T> parameters)
    {
        T log = 0;
        AddTail(tail, 0, [x], [1], parameters, new Span<T>(ref log));
        return log;
    }

    private void AddTail(Tail tail, int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums)
    {
        if (typeof(T) == typeof(Tracked))
        {
            sums.Fill(Unsafe.BitCast<Tracked, T>(Tracked.Lost));
            return;
        }

        Span<double> point = stackalloc double[parameters.Length];
        Span<double> jet = stackalloc double[new DerivativeLayout(parameters.Length).Length(order)];
        for (int lane = 0; lane < T.Count; lane++)
        {
            CountSums counts = Sums(parameters, lane, point);
            for (int i = 0; i < times.Length; i++)
            {
                double weight = Lane.Of(weights[i], lane);
                if (weight == 0)
                    continue;
                counts.LogTail(tail, order, Lane.Of(times[i], lane), jet);
                for (int k = 0; k < jet.Length; k++)
                    Lane.At(ref sums[k], lane) += weight * jet[k];
            }
        }
    }

    private CountSums Sums(ReadOnlySpan<T> parameters, int lane, Span<double> point)
    {
        for (int i = 0; i < point.Length; i++)
            point[i] = Lane.Of(parameters[i], lane);
        return new(Model, point);
    }
}
