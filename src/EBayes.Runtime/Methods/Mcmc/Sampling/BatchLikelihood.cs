using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Models;

namespace EBayes.Mcmc.Sampling;

/// <summary>A sample in each lane, by a pass over the data for each proposal.</summary>
internal sealed class BatchLikelihood<T>(Model model) : ChainLikelihood<T> where T : struct, IReal<T>
{
    private readonly DistributionKernel<T> kernel = model.Distribution.Guarded<T>();
    private readonly bool asPublished = model.IsAsPublished;
    private SampleBatch<T> batch = new();

    public BatchLikelihood<T> Load(SampleBatch<T> samples)
    {
        batch = samples;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override T Propose(int parameter, ReadOnlySpan<T> point) => batch.LogLikelihood(kernel, point, asPublished);
}
