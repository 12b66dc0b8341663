using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Likelihoods;

namespace EBayes.Mcmc.Sampling;

/// <summary>A sample in each lane, by a pass over the data for each proposal.</summary>
internal sealed class BatchLikelihood<T>(DistributionModel model, bool asPublished) : ChainLikelihood<T> where T : struct, IReal<T>
{
    private readonly Kernels kernels = new(model);
    private SampleBatch<T> batch = new();

    public BatchLikelihood<T> Load(SampleBatch<T> samples)
    {
        batch = samples;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override T Propose(int parameter, ReadOnlySpan<T> point)
    {
        T sum = 0;
        Add(Term.Density, batch.Failures, point, ref sum);
        Add(asPublished ? Term.Cdf : Term.Survival, batch.RightCensored, point, ref sum);
        Add(Term.Cdf, batch.LeftCensored, point, ref sum);
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Term term, WeightedLanes<T> list, ReadOnlySpan<T> point, ref T sum)
    {
        if (list.Count > 0)
            kernels.Add(term, 0, list.Times, list.Weights, point, new Span<T>(ref sum));
    }
}
