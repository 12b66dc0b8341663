using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Models;
using EBayes.Results;
using EBayes.Sampling;
using EBayes.Streams;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>A distribution with a value for each parameter. Threads may share it.</summary>
/// <remarks>Far in a tail, a function whose declared formula has lost all its digits gives NaN.</remarks>
public sealed class Lifetime
{
    private readonly Life life;
    private readonly DistributionKernel<Scalar> kernel;

    internal Lifetime(Distribution distribution, double[] parameters)
    {
        if (parameters.Length != distribution.Parameters.Count)
            throw new EBayesException($"{distribution} takes one value for each of {Names.All([.. distribution.Parameters])}.");
        Constants.Check(distribution.Model, parameters);
        distribution.Model.Verify();
        (Distribution, life, kernel) = (distribution, new(distribution.Model, parameters), distribution.Model.Guarded<Scalar>());
        life.Validate();
        if (distribution.Model.FaultAt(parameters) is { } fault)
            throw new EBayesException(fault);
    }

    /// <summary>Its family.</summary>
    public Distribution Distribution { get; }

    /// <summary>The values of <see cref="Distribution.Parameters"/>.</summary>
    public IReadOnlyList<double> Parameters => life.Known.AsReadOnly();

    /// <summary>The mean life: infinite where some units never fail or a tail is too heavy, and NaN where both are.</summary>
    public double Mean => new MeanTarget("mean").Of(life).Value(life.Known);

    private ReadOnlySpan<Scalar> Point => Lane.Vectors<Scalar>(life.Known.AsSpan());

    /// <summary>f(t), which is 0 outside the support. On an edge it is the limit from inside, or NaN if that is not found.</summary>
    public double Density(double time) => Math.Exp(LogDensity(time));

    /// <summary>ln f(t), which keeps its digits where the density underflows.</summary>
    public double LogDensity(double time) =>
        time < life.Support.Lower || time > life.Support.Upper || double.IsInfinity(time) ? double.NegativeInfinity
        : life.Support.Contains(time) ? kernel.LogDensity(time, Point).Value
        : OnEdge(time);

    /// <summary>S(t), the chance of outliving a time.</summary>
    public double Survival(double time) => Tail(Compiled.Tail.Survival, time, atStart: 1);

    /// <summary>F(t), the chance of failing by a time.</summary>
    public double Cdf(double time) => Tail(Compiled.Tail.Cdf, time, atStart: 0);

    /// <summary>f(t) / S(t), the failure rate; NaN at a time that no unit reaches.</summary>
    public double Hazard(double time) => life.Support.Contains(time) ? Math.Exp(kernel.LogHazard(time, Point).Value)
        : time <= life.Support.Lower ? Density(time)
        : double.NaN;

    /// <summary>The time by which a share of the units has failed: 0.1 gives the B10 life. It is infinite if so many never fail.</summary>
    /// <exception cref="EBayesException">The share is not from 0 to 1.</exception>
    public double Quantile(double probability) => probability switch
    {
        0 => life.Support.Lower,
        1 => life.Support.Upper,
        > 0 and < 1 => kernel.Quantile(-Numerics.Log1P(-probability), Point).Value,
        _ => throw new EBayesException($"probability is {Figure.Exact(probability)}, but must be from 0 to 1."),
    };

    /// <summary>Fills a span with independent random lives, infinite for units that never fail. The same seed gives the same lives.</summary>
    public void Draw(Span<double> lives, long seed)
    {
        var stream = new RandomStream<Scalar>(StreamKey.FromSeed(seed), 0);
        foreach (ref double time in lives)
            time = kernel.Quantile(stream.NextExponential(), Point).Value;
    }

    /// <summary>A random sample, censored as a plan says. The same seed gives the same sample.</summary>
    /// <exception cref="EBayesException">The plan cannot be run on this support.</exception>
    public LifeSample Sample(Plan plan, long seed)
    {
        ArgumentNullException.ThrowIfNull(plan);
        plan.Validate(Distribution.Word, life.Support);
        var stream = new RandomStream<Scalar>(StreamKey.FromSeed(seed).Substream(plan.Word), 0);
        var data = new LifeData();
        new PlanSampler(life.Distribution).Draw(plan, life.Known, ref stream, data);
        return new(data, new SampleOrigin());
    }

    /// <summary>Its word with its parameters, to six digits.</summary>
    public override string ToString() =>
        $"{Distribution}({string.Join(", ", Distribution.Parameters.Select((name, i) => $"{name} = {Figure.Rounded(life.Known[i])}"))})";

    private double Tail(Tail tail, double time, double atStart) =>
        life.Support.Contains(time) ? Math.Exp(kernel.LogTail(tail, time, Point).Value)
        : time <= life.Support.Lower ? atStart
        : time >= life.Support.Upper ? Math.Abs(1 - atStart - Math.Exp(kernel.LogNeverFailing(Point).Value))
        : double.NaN;

    /// <summary>The formula may read 0 · ∞ on an edge, so it is followed there: it settles, falls without end or rises.</summary>
    private double OnEdge(double edge)
    {
        double nearest = edge == life.Support.Lower ? Math.Max(Math.BitIncrement(edge) - edge, 1e-200) : Math.BitDecrement(edge) - edge;
        (double log, double before) = (kernel.LogDensity(edge + nearest, Point).Value, kernel.LogDensity(edge + 64 * nearest, Point).Value);
        return log == before || Math.Abs(log - before) < 1e-9 ? log : (log - before) * double.PositiveInfinity;
    }
}
