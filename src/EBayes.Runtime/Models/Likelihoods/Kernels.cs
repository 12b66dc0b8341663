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
        where T : struct, IReal<T>
    {
        DistributionKernel<T> kernel = Get<T>();
        switch (term, order)
        {
            case (Term.Density, 1):
                kernel.AddLogDensityGradient(times, weights, parameters, sums);
                break;
            case (Term.Survival, 1):
                kernel.AddLogSurvivalGradient(times, weights, parameters, sums);
                break;
            case (Term.Cdf, 1):
                kernel.AddLogCdfGradient(times, weights, parameters, sums);
                break;
            case (Term.Density, _):
                kernel.AddLogDensity(order, times, weights, parameters, sums);
                break;
            default:
                kernel.AddLogTail(term == Term.Survival ? Tail.Survival : Tail.Cdf, order, times, weights, parameters, sums);
                break;
        }
    }

    /// <summary>Adds a multiple of the term at one time.</summary>
    public void Add(Term term, int order, double time, double weight, ReadOnlySpan<double> parameters, Span<double> sums) =>
        Add<Scalar>(term, order, [time], [weight], Lane.Vectors<Scalar>(parameters), Lane.Vectors<Scalar>(sums));
}
