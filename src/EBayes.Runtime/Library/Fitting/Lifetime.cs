using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Models;
using EBayes.Results;
using EBayes.Sampling;
using EBayes.Streams;
using EBayes.Structured;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>A distribution with a value for each parameter. Threads may share it.</summary>
/// <remarks>Far in a tail, a function whose declared formula has lost all its digits gives NaN.</remarks>
public sealed class Lifetime
{
    private readonly Life life;
    private readonly DistributionKernel<Scalar> kernel;

    /// <param name="distribution">The family.</param>
    /// <param name="parameters">Its parameters, for one life after another.</param>
    /// <param name="lives">The number of independent lives, of which the first to end is this one.</param>
    internal Lifetime(Distribution distribution, double[] parameters, int lives = 1)
    {
        if (parameters.Length != lives * distribution.Parameters.Count)
            throw new EBayesException($"{distribution} takes one value for each of {Names.All([.. distribution.Parameters])}.");

        foreach (double[] own in parameters.Chunk(parameters.Length / lives))
        {
            Constants.Check(distribution.Model, own);
            distribution.Model.Verify();
            new Life(distribution.Model, own).Validate();
            if (distribution.Model.FaultAt(own) is { } fault)
                throw new EBayesException(fault);
        }

        DistributionModel model = SeriesDistribution.Of(distribution.Model, lives);
        (Distribution, life, kernel) = (distribution, new(model, parameters), model.Guarded<Scalar>());
    }

    /// <summary>Its family.</summary>
    public Distribution Distribution { get; }

    /// <summary>The values of <see cref="Distribution.Parameters"/>; for a unit with several causes of failure, of each in turn.</summary>
    public IReadOnlyList<double> Parameters => life.Known.AsReadOnly();

    /// <summary>The mean life: infinite where some units never fail or a tail is too heavy, and NaN where both are.</summary>
    public double Mean => new MeanTarget("mean").Of(life).Value(life.Known);

    private LifeFormulas Formulas => new(kernel, life.Distribution.Support, life.Known);

    private ReadOnlySpan<Scalar> Point => Lane.Vectors<Scalar>(life.Known.AsSpan());

    /// <summary>f(t), which is 0 outside the support. On an edge it is the limit from inside, or NaN if that is not found.</summary>
    public double Density(double time) => Math.Exp(LogDensity(time));

    /// <summary>ln f(t), which keeps its digits where the density underflows.</summary>
    public double LogDensity(double time) => Formulas.LogDensity(time);

    /// <summary>S(t), the chance of outliving a time.</summary>
    public double Survival(double time) => Formulas.Survival(time);

    /// <summary>F(t), the chance of failing by a time.</summary>
    public double Cdf(double time) => Formulas.Cdf(time);

    /// <summary>f(t) / S(t), the failure rate; NaN at a time that no unit reaches.</summary>
    public double Hazard(double time) => Formulas.Hazard(time);

    /// <summary>The time by which a share of the units has failed: 0.1 gives the B10 life. It is infinite if so many never fail.</summary>
    /// <exception cref="EBayesException">The share is not from 0 to 1.</exception>
    public double Quantile(double probability) => Formulas.Quantile(probability);

    /// <summary>Fills a span with independent random lives. The same seed gives the same lives.</summary>
    /// <remarks>A unit that never fails has an infinite life.</remarks>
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
        life.Validate(plan);
        var stream = new RandomStream<Scalar>(StreamKey.FromSeed(seed).Substream(plan.Word), 0);
        var data = new LifeData();
        new PlanSampler(life.Distribution).Draw(plan, life.Known, ref stream, data);
        return new(Entrants.Tabulate(data), new SampleOrigin());
    }

    /// <summary>Its word with its parameters, to six digits.</summary>
    public override string ToString()
    {
        string[] lives =
        [
            .. from own in life.Known.Chunk(Distribution.Parameters.Count)
               let settings = Distribution.Parameters.Zip(own, (name, x) => $"{name} = {Figure.Rounded(x)}")
               select $"{Distribution}({string.Join(", ", settings)})",
        ];
        return lives is [var only] ? only : $"the first of {Names.All(lives)}";
    }
}
