using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Inference;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using EBayes.Sampling;
using EBayes.Streams;
using EBayes.Studies;
using EBayes.Studies.Conditions;
using EBayes.Studies.Designs;
using EBayes.Studies.Measuring;

namespace EBayes.Runtime.Tests.Studies;

/// <summary>Each fast path of a study must give what single fits of the same samples give.</summary>
public class FastPathTests
{
    private const int Replications = 301;

    private static readonly Dictionary<string, Condition> Cases = new()
    {
        ["shared sums"] = EBayesOf(Conditions.Of(InvertedToppLeone.Compiled, [2], Plan.TypeII(20, 12))),
        ["shared sums, few failures"] = EBayesOf(Conditions.Of(Exponential.Compiled, [1e-3], Plan.TypeII(20, 5))),
        ["table with intervals"] = Wald(EBayesOf(Conditions.Of(Exponential.Compiled, [2], Plan.Complete(9)))),
        ["table with a random r"] = EBayesOf(Conditions.Of(Exponential.Compiled, [1], Plan.HybridI(20, 12, 0.9))),
        ["table of a scale"] = Wald(Conditions.Of(Weibull.Compiled, [1.7, 600], Plan.TypeI(30, 700), "shape")),
        ["table as published"] = Conditions.Of(InverseLomax.Compiled, [1, 0.5], Plan.TypeII(50, 10), "beta")
            .Asking(request => request.AsPublished()),
        ["slope"] = Wald(Conditions.Of(GumbelType1.Compiled, [1000, 2], Plan.TypeII(30, 21))),
        ["slope, targets"] = Conditions.Of(Weibull.Compiled, [0.6, 1e5], Plan.Progressive(0, 3, 0, 0, 2, 0, 0, 5))
            .WithTarget(Ask.Quantile(0.1)).WithTarget(Ask.Reliability(1e4))
            .Asking(request => request with { ConfidenceInterval = Interval.LogWald }),
        ["slope, time limit"] = Wald(Conditions.Of(Weibull.Compiled, [2, 1], Plan.TypeI(30, 0.9))),
        ["slope, few failures"] = Wald(Conditions.Of(Weibull.Compiled, [2, 1], Plan.TypeI(10, 0.5))),
        ["slope, at least r"] = Wald(Conditions.Of(Weibull.Compiled, [2, 1], Plan.HybridII(12, 6, 0.8))),
        ["slope of F"] = Wald(Conditions.Of(GumbelType2.Compiled, [0.7, 2], Plan.Complete(15))),
        ["slope of F, left-censored"] = Wald(Conditions.Of(GumbelType2.Compiled, [0.7, 2], Plan.LeftTypeII(15, 10))),
        ["Newton, one unknown"] = Wald(Conditions.Of(InverseLomax.Compiled, [1, 0.5], Plan.TypeII(50, 10), "beta")),
        ["Newton, two unknowns"] = Wald(Conditions.Of(Lognormal.Compiled, [10, 0.5], Plan.TypeI(20, 20_000))),
        ["Newton, left-censored"] = Wald(Conditions.Of(Weibull.Compiled, [2, 50], Plan.LeftTypeII(20, 12))),
        ["Lindley"] = Conditions.Of(GumbelType1.Compiled, [3, 1], Plan.TypeII(30, 21)).WithTarget(Ask.Reliability(2))
            .Asking(request => request with
            {
                Methods = [Method.Lindley],
                Priors = [NormalPrior.With(3, 1), GammaPrior.With(4, 4)],
                Losses = [.. request.Losses, new Loss("linex:1.5", Linex.Compiled, [1.5])],
            }),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_study_measures_what_single_fits_of_its_samples_give(string name)
    {
        Condition condition = Cases[name];
        Outcome[][] fits = SingleFits(condition);
        foreach ((int i, StudyRow row) in condition.Simulate(Replications).Index())
        {
            Outcome[] found = [.. fits.Select(fit => fit[i]).Where(outcome => double.IsFinite(outcome.Value))];
            double[] squares = [.. found.Select(outcome => Math.Pow(outcome.Value - row.Truth!.Value, 2))];
            double mse = squares.Average();
            Assert.Equal((found.Length, Replications - found.Length), (row.Used, row.Failed));
            if (row.InfiniteMse)
                continue;
            Assert.Equal(found.Average(outcome => outcome.Value), row.Mean!.Value, 1e-9 * Math.Sqrt(mse));
            row.Mse.AssertNear(mse, 1e-9);
            if (!double.IsNaN(row.Mse!.Value.Mcse))
                Assert.Equal(Math.Sqrt(squares.Average(s => (s - mse) * (s - mse)) / (found.Length - 1)), row.Mse.Value.Mcse, 1e-8 * mse);
            if (row.Coverage is not null)
            {
                row.Width.AssertNear(found.Average(outcome => outcome.Upper - outcome.Lower), 1e-7);
                row.Coverage.AssertNear(found.Average(outcome => outcome.Lower <= row.Truth && row.Truth <= outcome.Upper ? 1 : 0), 1e-12);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_warm_block_allocates_nothing(string name)
    {
        Simulation simulation = new(Cases[name]);
        (Replicator replicator, Tally tally) = (simulation.CreateReplicator(), simulation.NewTally());
        replicator.Run(0, 1000, tally);
        long before = GC.GetAllocatedBytesForCurrentThread();
        replicator.Run(0, 1000, tally);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static Condition Wald(Condition condition) =>
        condition.Asking(request => request with { ConfidenceInterval = Interval.Wald, CredibleInterval = Interval.EqualTail });

    private static Condition EBayesOf(Condition condition) => condition.Asking(request => request with
    {
        Methods = [Method.Mle, Method.Bayes, Method.EBayes],
        Priors = [GammaPrior.With(0.5, 0.25)],
        Losses = [.. request.Losses, new Loss("linex:1.5", Linex.Compiled, [1.5])],
        Hyperpriors = [new Hyperprior("uniform/decreasing:0.5", 0, new(Uniform.Compiled, []), new(Decreasing.Compiled, [], 0, 0.5))],
    });

    /// <summary>Fits real times wherever the study has them, so that its shortcuts past the times are checked too.</summary>
    private static Outcome[][] SingleFits(Condition condition)
    {
        Design design = new(condition);
        (Analysis analysis, SampleSource<Scalar> source, LifeData data) = (new(condition.Request), new(design), new());
        PlanSampler sampler = new(condition.Request.Model.Distribution);
        return
        [
            .. Enumerable.Range(0, Replications).Select(replication =>
            {
                RandomStream<Scalar> stream = new(design.Key, replication);
                sampler.Draw(condition.Plan, condition.Parameters(), ref stream, data);
                source.Draw(replication);
                var outcomes = new Outcome[design.Estimators.Length];
                analysis.Run(source.Sampler is null ? source.Sample(0) : data, design.Key, replication, outcomes);
                return outcomes;
            }),
        ];
    }
}
