using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>A distribution's formulas at one point, for any time: inside its support, on an edge or beyond.</summary>
internal readonly ref struct LifeFormulas(DistributionKernel<Scalar> kernel, Support declared, ReadOnlySpan<double> parameters)
{
    private readonly ReadOnlySpan<Scalar> point = Lane.Vectors<Scalar>(parameters);
    private readonly Bounds support = Bounds.Of(declared, parameters);

    public double LogDensity(double time) =>
        time < support.Lower || time > support.Upper || double.IsInfinity(time) ? double.NegativeInfinity
        : declared.IsCount && (time < 0 || time > Math.Floor(time)) ? double.NegativeInfinity
        : support.Contains(time) || declared.IsCount ? kernel.LogDensity(time, point).Value
        : OnEdge(time);

    public double Survival(double time) => Tail(Compiled.Tail.Survival, time, atStart: 1);

    public double Cdf(double time) => Tail(Compiled.Tail.Cdf, time, atStart: 0);

    public double Hazard(double time) => support.Contains(time) || declared.IsCount ? Math.Exp(kernel.LogHazard(time, point).Value)
        : time <= support.Lower ? Math.Exp(LogDensity(time))
        : double.NaN;

    public double Quantile(double probability) => probability switch
    {
        0 => declared.IsCount ? 0 : support.Lower,
        1 => support.Upper,
        > 0 and < 1 => kernel.Quantile(-Numerics.Log1P(-probability), point).Value,
        _ => throw new EBayesException($"probability is {Figure.Exact(probability)}, but must be from 0 to 1."),
    };

    private double Tail(Tail tail, double time, double atStart) =>
        support.Contains(time) ? Math.Exp(kernel.LogTail(tail, time, point).Value)
        : time <= support.Lower ? atStart
        : time >= support.Upper ? Math.Abs(1 - atStart - Math.Exp(kernel.LogNeverFailing(point).Value))
        : double.NaN;

    /// <summary>The formula may read 0 · ∞ on an edge, so it is followed there: it settles, falls without end or rises.</summary>
    private double OnEdge(double edge)
    {
        double nearest = edge == support.Lower ? Math.Max(Math.BitIncrement(edge) - edge, 1e-200) : Math.BitDecrement(edge) - edge;
        (double log, double before) = (kernel.LogDensity(edge + nearest, point).Value, kernel.LogDensity(edge + 64 * nearest, point).Value);
        return log == before || Math.Abs(log - before) < 1e-9 ? log : (log - before) * double.PositiveInfinity;
    }
}
