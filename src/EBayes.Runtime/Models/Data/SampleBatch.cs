using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Data;

/// <summary>A sample in each lane: those of consecutive replications, or one sample that is tried at several points.</summary>
/// <remarks>An entry that a lane does not have keeps weight 0 there, and a time inside the support.</remarks>
internal sealed class SampleBatch<T> where T : struct, IReal<T>
{
    public WeightedLanes<T> Failures { get; } = new();

    public WeightedLanes<T> RightCensored { get; } = new();

    public WeightedLanes<T> LeftCensored { get; } = new();

    /// <summary>Whether the samples are known only by r and T, with the lists empty.</summary>
    public bool IsStatistic { get; set; }

    /// <summary>r, the number of failures; always set.</summary>
    public T FailureCount { get; set; }

    /// <summary>T, where <see cref="IsStatistic"/>.</summary>
    public T Total { get; set; }

    /// <summary>The units that contribute this tail to the likelihood.</summary>
    public WeightedLanes<T> Censored(Tail tail) => tail == Tail.Survival ? RightCensored : LeftCensored;

    public void Clear()
    {
        Failures.Clear();
        RightCensored.Clear();
        LeftCensored.Clear();
    }

    /// <summary>Takes the same sample in every lane.</summary>
    public SampleBatch<T> Fill(WeightedTimes failures, WeightedTimes rightCensored, WeightedTimes leftCensored)
    {
        Failures.Fill(failures);
        RightCensored.Fill(rightCensored);
        LeftCensored.Fill(leftCensored);
        FailureCount = failures.Units;
        return this;
    }

    /// <summary>Adds the log-likelihood of the times, and its derivatives to order 0, 2 or 3, to the sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLogLikelihood(DistributionKernel<T> kernel, int order, ReadOnlySpan<T> point, Span<T> sums, bool asPublished = false)
    {
        if (Failures.Count > 0)
            kernel.AddLogDensity(order, Failures.Times, Failures.Weights, point, sums);
        if (RightCensored.Count > 0)
            kernel.AddLogTail(asPublished ? Tail.Cdf : Tail.Survival, order, RightCensored.Times, RightCensored.Weights, point, sums);
        if (LeftCensored.Count > 0)
            kernel.AddLogCdf(order, LeftCensored.Times, LeftCensored.Weights, point, sums);
    }

    /// <summary>The log-likelihood of the times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T LogLikelihood(DistributionKernel<T> kernel, ReadOnlySpan<T> point, bool asPublished = false)
    {
        T sum = 0;
        AddLogLikelihood(kernel, 0, point, new Span<T>(ref sum), asPublished);
        return sum;
    }

    public void CopyLane(int lane, LifeData into)
    {
        into.Clear();
        if (IsStatistic)
            into.Statistic = new Statistic((long)Lane.Of(FailureCount, lane), Lane.Of(Total, lane));
        Failures.CopyLane(lane, into.Failures);
        RightCensored.CopyLane(lane, into.RightCensored);
        LeftCensored.CopyLane(lane, into.LeftCensored);
    }
}
