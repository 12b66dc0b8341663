using System.ComponentModel;
using System.Runtime.CompilerServices;
using EBayes.Arithmetic;

namespace EBayes.Compiled;

/// <summary>A distribution's formulas. Each takes all the parameters, in declared order, and an x inside the support.</summary>
/// <remarks>
/// The <c>Add</c> methods add Σ weight · term, and its derivatives in the declared parameters up to <c>order</c> (0, 2 or 3),
/// to <c>sums</c>: the value, then ∂i, then ∂i∂j for j ≤ i, then ∂i∂j∂k for k ≤ j ≤ i, with the last index running fastest.
/// Derivatives in a covariate are left at 0.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class DistributionKernel<T> where T : struct, IReal<T>
{
    /// <summary>ln f(x).</summary>
    public abstract T LogDensity(T x, ReadOnlySpan<T> parameters);

    /// <summary>ln S(x).</summary>
    public abstract T LogSurvival(T x, ReadOnlySpan<T> parameters);

    /// <summary>ln F(x).</summary>
    public abstract T LogCdf(T x, ReadOnlySpan<T> parameters);

    /// <summary>ln(f(x) / S(x)).</summary>
    public virtual T LogHazard(T x, ReadOnlySpan<T> parameters) => Tails.OrLogZero(LogDensity(x, parameters) - LogSurvival(x, parameters));

    /// <summary>Writes ln h(x) with its first and second derivatives, in the order of the sums.</summary>
    public virtual void LogHazardDerivatives(T x, ReadOnlySpan<T> parameters, Span<T> jet)
    {
        jet.Clear();
        AddLogDensity(2, [x], [1], parameters, jet);
        AddLogSurvival(2, [x], [-1], parameters, jet);
    }

    /// <summary>The x at which the cumulative hazard −ln S(x) has the given value. Unlike a probability, it resolves both tails.</summary>
    public abstract T Quantile(T cumulativeHazard, ReadOnlySpan<T> parameters);

    /// <summary>The logarithm of the quantile on a positive support, which stays finite where the quantile overflows.</summary>
    public virtual T LogQuantile(T cumulativeHazard, ReadOnlySpan<T> parameters) => T.Log(Quantile(cumulativeHazard, parameters));

    /// <summary>ln S(∞): the logarithm of the share of units that never fail.</summary>
    public virtual T LogNeverFailing(ReadOnlySpan<T> parameters) => double.NegativeInfinity;

    /// <summary>Adds the ln f of failures.</summary>
    public abstract void AddLogDensity(int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums);

    /// <summary>Adds the ln S of units still running.</summary>
    public abstract void AddLogSurvival(
        int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums);

    /// <summary>Adds the ln F of units found already failed.</summary>
    public abstract void AddLogCdf(int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums);

    /// <summary>Like <see cref="AddLogDensity"/>, to the first order.</summary>
    public virtual void AddLogDensityGradient(ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        AddThroughSecondOrder(null, times, weights, parameters, sums);

    /// <summary>Like <see cref="AddLogSurvival"/>, to the first order.</summary>
    public virtual void AddLogSurvivalGradient(ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        AddThroughSecondOrder(Tail.Survival, times, weights, parameters, sums);

    /// <summary>Like <see cref="AddLogCdf"/>, to the first order.</summary>
    public virtual void AddLogCdfGradient(ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        AddThroughSecondOrder(Tail.Cdf, times, weights, parameters, sums);

    /// <summary>The formulas of the model's form with this index.</summary>
    public virtual FormKernel<T> Form(int index) => throw new ArgumentOutOfRangeException(nameof(index));

    /// <summary>c or g(x) of the model's density form with this index.</summary>
    public virtual T DensityFormTerm(int index, bool isCount, T x, ReadOnlySpan<T> parameters) => double.NaN;

    internal T LogTail(Tail tail, T x, ReadOnlySpan<T> parameters) =>
        tail == Tail.Survival ? LogSurvival(x, parameters) : LogCdf(x, parameters);

    internal void AddLogTail(Tail tail, int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums)
    {
        if (tail == Tail.Survival)
            AddLogSurvival(order, times, weights, parameters, sums);
        else
            AddLogCdf(order, times, weights, parameters, sums);
    }

    /// <summary>Adds the logarithm of a tail, or else of the density, to an order from 0 to 3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Add(Tail? tail, int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums)
    {
        switch (tail, order)
        {
            case (null, 1):
                AddLogDensityGradient(times, weights, parameters, sums);
                break;
            case (Tail.Survival, 1):
                AddLogSurvivalGradient(times, weights, parameters, sums);
                break;
            case (Tail.Cdf, 1):
                AddLogCdfGradient(times, weights, parameters, sums);
                break;
            case (null, _):
                AddLogDensity(order, times, weights, parameters, sums);
                break;
            case ({ } side, _):
                AddLogTail(side, order, times, weights, parameters, sums);
                break;
        }
    }

    /// <summary>The quickest kernel whose quantiles are accurate enough to be integrated to a mean.</summary>
    internal virtual DistributionKernel<T> ForMean(ReadOnlySpan<T> parameters, bool isSigned) => this;

    /// <summary>Serves a kernel that was compiled without a first order.</summary>
    private void AddThroughSecondOrder(Tail? tail, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums)
    {
        Span<T> jet = Lane.Vectors<T>(stackalloc double[new DerivativeLayout(parameters.Length).Length(2) * T.Count]);
        Add(tail, 2, times, weights, parameters, jet);
        for (int i = 0; i <= parameters.Length; i++)
            sums[i] += jet[i];
    }
}
