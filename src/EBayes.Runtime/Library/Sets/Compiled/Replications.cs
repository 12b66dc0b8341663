using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Studies.Conditions;
using EBayes.Studies.Designs;
using EBayes.Studies.Parts;

namespace EBayes.Sets;

/// <summary>A test whose outcome is given: a node at which a study interpolates, or a sample that it has drawn.</summary>
internal sealed class GivenTest : SimulatedTest
{
    private (double Failures, double Exposure) outcome;

    public GivenTest With(GammaLikelihood? likelihood, double truth)
    {
        outcome = likelihood is { Power: 1 } gamma ? (gamma.Count, truth * gamma.Total) : (double.NaN, double.NaN);
        return this;
    }

    public override (double Failures, double Exposure) Draw() => outcome;
}

/// <summary>The tests of a study one at a time, each with the random numbers that it has there. It serves one thread.</summary>
internal sealed class LiveTest : SimulatedTest
{
    private readonly SampleSource<Scalar> source;
    private readonly PartAnalysis analysis;
    private readonly GivenTest drawn = new();

    public LiveTest(Condition condition, Binding binding)
    {
        var design = new Design(condition);
        (Condition, Binding, source, analysis) = (condition, binding, new(design), design.NewAnalysis(design.Whole));
    }

    public Condition Condition { get; }

    public Binding Binding { get; }

    public long Replication { get; set; }

    /// <summary>Whether the last sample's likelihood was wrong by design.</summary>
    public bool IsMisread => Binding.Likelihood.Data.IsMisread;

    public override (double Failures, double Exposure) Draw()
    {
        source.Draw(Replication);
        Binding.Likelihood.Load(source.Sample(0));
        return drawn.With(Binding.Likelihood.Data.Impossible is null ? Binding.Likelihood.Gamma : null, Condition.Truth[0].Value).Draw();
    }

    /// <summary>The general analysis of this replication.</summary>
    public Outcome[] Analyse()
    {
        source.Draw(Replication);
        return analysis.Run(source.Sample(0), Replication);
    }
}
