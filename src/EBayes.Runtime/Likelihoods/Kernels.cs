using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Likelihoods;

/// <summary>A distribution's kernels, kept at each width, since the generic virtual call that finds one is slow.</summary>
internal sealed class Kernels(DistributionModel model)
{
    private object? scalar;
    private object? lanes;
    private object? lanes512;
    private object? lanes1024;

    public DerivativeLayout Layout { get; } = new(model.Parameters.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DistributionKernel<T> Get<T>() where T : struct, IReal<T>
    {
        ref object? slot = ref typeof(T) == typeof(Scalar) ? ref scalar
            : ref typeof(T) == typeof(Lanes) ? ref lanes
            : ref typeof(T) == typeof(Lanes512) ? ref lanes512 : ref lanes1024;
        return (DistributionKernel<T>)(slot ??= model.Guarded<T>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<T>(Term term, int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums)
        where T : struct, IReal<T>
    {
        if (term == Term.Density)
            Get<T>().AddLogDensity(order, times, weights, parameters, sums);
        else if (term == Term.Survival)
            Get<T>().AddLogSurvival(order, times, weights, parameters, sums);
        else
            Get<T>().AddLogCdf(order, times, weights, parameters, sums);
    }

    /// <summary>Adds a multiple of the term at one time.</summary>
    public void Add(Term term, int order, double time, double weight, ReadOnlySpan<double> parameters, Span<double> sums) =>
        Add<Scalar>(term, order, [time], [weight], Lane.Vectors<Scalar>(parameters), Lane.Vectors<Scalar>(sums));
}
