using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.Requests;

namespace EBayes.MaximumLikelihood;

/// <summary>The fit to a thinned copy of a large sample, which leaves only the last few steps to be taken on the whole.</summary>
internal sealed class PilotFit(Request request)
{
    /// <summary>The rows from which a pilot pays. A thinned copy has fewer, so it needs none of its own.</summary>
    public const int LeastRows = 4 * RowsOfEachKind + 1;

    private const int RowsOfEachKind = 2048;
    private readonly LifeData thinned = new();
    private readonly Likelihood likelihood = new(request);
    private readonly MaximumLikelihoodFit fit = new(request);

    public MaximumLikelihoodFit Run(Evidence evidence)
    {
        thinned.Clear();
        Thin(evidence.Failures, thinned.Failures);
        Thin(evidence.Running, thinned.RightCensored);
        Thin(evidence.Failed, thinned.LeftCensored);
        ReadOnlySpan<Observation> intervals = evidence.Intervals;
        for (int i = 0, stride = Stride(intervals.Length); i < intervals.Length; i += stride)
            thinned.Add(intervals[i] with { Count = intervals[i].Count * stride });
        likelihood.Load(thinned);
        fit.Run(likelihood);
        return fit;
    }

    private static void Thin(WeightedTimes list, WeightedTimes into)
    {
        for (int i = 0, stride = Stride(list.Count); i < list.Count; i += stride)
            into.Add(list.Times[i], list.Weights[i] * stride);
    }

    private static int Stride(int rows) => rows / RowsOfEachKind + 1;
}
