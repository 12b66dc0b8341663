using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Data;

namespace EBayes.OneSample;

/// <summary>Computes <see cref="FormSums{T}"/> from samples whose censored units all contribute the form's tail.</summary>
internal readonly struct FormPass<T> where T : struct, IReal<T>
{
    private readonly FormKernel<T> kernel;
    private readonly SampleBatch<T> batch;

    /// <summary>The time with the largest g. Summing relative to it cannot overflow.</summary>
    private readonly T extreme;

    public FormPass(FormKernel<T> kernel, Tail tail, SampleBatch<T> batch)
    {
        (this.kernel, this.batch) = (kernel, batch);
        double sign = tail == Tail.Survival ? 1 : -1;
        extreme = sign * T.Max(Most(batch.Failures, sign), T.Max(Most(batch.RightCensored, sign), Most(batch.LeftCensored, sign)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FormSums<T> Sums(ReadOnlySpan<T> point)
    {
        if (batch.IsStatistic)
            return new(0, T.Log(batch.Total));

        T slopes = 0;
        ReadOnlySpan<T> times = batch.Failures.Times, weights = batch.Failures.Weights;
        for (int i = 0; i < times.Length; i++)
            slopes += weights[i] * kernel.LogTermDerivative(times[i], point) & weights[i] > 0;

        return new(slopes, LogTotal(point));
    }

    /// <summary>ln T, the logarithm of the sum of g over all units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T LogTotal(ReadOnlySpan<T> point)
    {
        T shift = kernel.LogTerm(extreme, point);
        T terms = Terms(batch.Failures, point, shift) + Terms(batch.RightCensored, point, shift) + Terms(batch.LeftCensored, point, shift);
        return shift + T.Log(terms);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Terms(WeightedLanes<T> list, ReadOnlySpan<T> point, T shift)
    {
        T sum = 0;
        ReadOnlySpan<T> times = list.Times, weights = list.Weights;
        for (int i = 0; i < times.Length; i++)
            sum += weights[i] * T.Exp(kernel.LogTerm(times[i], point) - shift) & T.Abs(weights[i]) > 0;
        return sum;
    }

    private static T Most(WeightedLanes<T> list, double sign)
    {
        T most = double.NegativeInfinity;
        for (int i = 0; i < list.Count; i++)
            most = T.Choose(list.Weights[i] > 0, T.Max(most, sign * list.Times[i]), most);
        return most;
    }
}
