using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Distributions;

/// <summary>A kernel whose support is bounded by parameters, extended lane by lane to the times outside it.</summary>
/// <remarks>There ln f is −∞, each log tail is 0 or −∞, and every derivative is 0. On an edge the density is its formula's.</remarks>
internal sealed class TotalKernel<T>(DistributionKernel<T> inner, Support support) : DistributionKernel<T> where T : struct, IReal<T>
{
    public override T LogDensity(T x, ReadOnlySpan<T> parameters) => At(null, x, parameters);

    public override T LogSurvival(T x, ReadOnlySpan<T> parameters) => At(Tail.Survival, x, parameters);

    public override T LogCdf(T x, ReadOnlySpan<T> parameters) => At(Tail.Cdf, x, parameters);

    public override T LogHazard(T x, ReadOnlySpan<T> parameters)
    {
        Axis<T> axis = new(support, parameters);
        T outside = IsOutside(null, axis, x);
        return T.Choose(outside, OuterHazard(axis, x), inner.LogHazard(T.Choose(outside, axis.At(0, out _), x), parameters));
    }

    public override void LogHazardDerivatives(T x, ReadOnlySpan<T> parameters, Span<T> jet)
    {
        Axis<T> axis = new(support, parameters);
        T outside = IsOutside(null, axis, x);
        inner.LogHazardDerivatives(T.Choose(outside, axis.At(0, out _), x), parameters, jet);
        Replace(outside, OuterHazard(axis, x), jet);
    }

    public override T Quantile(T cumulativeHazard, ReadOnlySpan<T> parameters) => inner.Quantile(cumulativeHazard, parameters);

    public override T LogQuantile(T cumulativeHazard, ReadOnlySpan<T> parameters) => inner.LogQuantile(cumulativeHazard, parameters);

    public override T LogNeverFailing(ReadOnlySpan<T> parameters) => inner.LogNeverFailing(parameters);

    public override void AddLogDensity(
        int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        Split(null, order, times, weights, parameters, sums);

    public override void AddLogSurvival(
        int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        Split(Tail.Survival, order, times, weights, parameters, sums);

    public override void AddLogCdf(int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        Split(Tail.Cdf, order, times, weights, parameters, sums);

    public override void AddLogDensityGradient(ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        Split(null, 1, times, weights, parameters, sums);

    public override void AddLogSurvivalGradient(ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        Split(Tail.Survival, 1, times, weights, parameters, sums);

    public override void AddLogCdfGradient(ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        Split(Tail.Cdf, 1, times, weights, parameters, sums);

    public override FormKernel<T> Form(int index) => inner.Form(index);

    public override T DensityFormTerm(int index, bool isCount, T x, ReadOnlySpan<T> parameters) =>
        inner.DensityFormTerm(index, isCount, x, parameters);

    internal override DistributionKernel<T> ForMean(ReadOnlySpan<T> parameters, bool isSigned) => inner.ForMean(parameters, isSigned);

    /// <summary>The mask of lanes where the formula of a tail, or else of the density, does not apply.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T IsOutside(Tail? tail, in Axis<T> axis, T x) =>
        tail is null ? x < axis.Lower | x > axis.Upper : x <= axis.Lower | x >= axis.Upper;

    private static T Outer(Tail? tail, in Axis<T> axis, T x) =>
        tail is null ? double.NegativeInfinity
            : T.Choose(tail == Tail.Survival ? x <= axis.Lower : x >= axis.Upper, 0, double.NegativeInfinity);

    private static T OuterHazard(in Axis<T> axis, T x) => T.Choose(x < axis.Lower, double.NegativeInfinity, double.NaN);

    private static void Replace(T lanes, T value, Span<T> jet)
    {
        for (int k = 0; k < jet.Length; k++)
            jet[k] = T.Choose(lanes, k == 0 ? value : 0, jet[k]);
    }

    private T At(Tail? tail, T x, ReadOnlySpan<T> parameters)
    {
        Axis<T> axis = new(support, parameters);
        T outside = IsOutside(tail, axis, x), inside = T.Any(outside) ? T.Choose(outside, axis.At(0, out _), x) : x;
        T log = tail is { } side ? inner.LogTail(side, inside, parameters) : inner.LogDensity(inside, parameters);
        return T.Choose(outside, Outer(tail, axis, x), log);
    }

    /// <summary>Passes on each run of times that are inside in every lane, and takes the others one at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(Tail? tail, int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums)
    {
        Axis<T> axis = new(support, parameters);
        Span<T> term = Lane.Vectors<T>(stackalloc double[new DerivativeLayout(parameters.Length).Length(order) * T.Count]);
        int start = 0;
        for (int i = 0; i < times.Length; i++)
        {
            T outside = IsOutside(tail, axis, times[i]);
            if (!T.Any(outside))
                continue;
            inner.Add(tail, order, times[start..i], weights[start..i], parameters, sums);
            start = i + 1;
            term.Clear();
            if (T.Any(~outside))
                inner.Add(tail, order, [T.Choose(outside, axis.At(0, out _), times[i])], [weights[i] & ~outside], parameters, term);
            Replace(outside, Tails.Weigh(weights[i], Outer(tail, axis, times[i])), term);
            for (int k = 0; k < term.Length; k++)
                sums[k] += term[k];
        }

        inner.Add(tail, order, times[start..], weights[start..], parameters, sums);
    }
}
