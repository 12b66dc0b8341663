using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Likelihoods;

/// <summary>A distribution's kernels at each width.</summary>
internal sealed class Kernels(DistributionModel model)
{
    private PerWidth kernels;

    public DerivativeLayout Layout { get; } = new(model.Parameters.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DistributionKernel<T> Get<T>() where T : struct, IReal<T> => (DistributionKernel<T>)(kernels.Slot<T>() ??= model.Guarded<T>());

    /// <summary>Adds a term, summed over some times, with its derivatives to an order from 0 to 3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<T>(Term term, int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums)
        where T : struct, IReal<T> =>
        Get<T>().Add(
            term == Term.Density ? null : term == Term.Survival ? Tail.Survival : Tail.Cdf, order, times, weights, parameters, sums);

    /// <summary>Adds a multiple of the term at one time.</summary>
    public void Add(Term term, int order, double time, double weight, ReadOnlySpan<double> parameters, Span<double> sums) =>
        Add<Scalar>(term, order, [time], [weight], Lane.Vectors<Scalar>(parameters), Lane.Vectors<Scalar>(sums));
}
