using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Data;

/// <summary>The samples of consecutive replications, one to a lane. A plan censors on one side only.</summary>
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

    /// <summary>Adds the exact log-likelihood of the times, and its derivatives to an order, to the sums.</summary>
    public void AddLogLikelihood(DistributionKernel<T> kernel, int order, ReadOnlySpan<T> parameters, Span<T> sums)
    {
        if (Failures.Count > 0)
            kernel.AddLogDensity(order, Failures.Times, Failures.Weights, parameters, sums);
        if (RightCensored.Count > 0)
            kernel.AddLogSurvival(order, RightCensored.Times, RightCensored.Weights, parameters, sums);
        if (LeftCensored.Count > 0)
            kernel.AddLogCdf(order, LeftCensored.Times, LeftCensored.Weights, parameters, sums);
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
