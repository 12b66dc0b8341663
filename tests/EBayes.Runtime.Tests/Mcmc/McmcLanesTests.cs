using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Mcmc;
using EBayes.Requests;
using EBayes.Streams;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Mcmc.Chains;

namespace EBayes.Runtime.Tests.Mcmc;

public class McmcLanesTests
{
    private static readonly Loss[] Losses =
    [
        LossOf(Squared.Compiled), LossOf(Linex.Compiled, 1e-9), LossOf(Linex.Compiled, 300), LossOf(GeneralEntropy.Compiled, 1.5),
        LossOf(SquaredLog.Compiled), LossOf(Absolute.Compiled), LossOf(Quartic.Compiled),
    ];

    public static TheoryData<string> Models => ["weibull", "lognormal", "inverse-lomax", "exponential", "exponentiated-weibull"];

    [Theory]
    [MemberData(nameof(Models))]
    public void Each_lane_is_the_single_chain_of_its_replication(string word)
    {
        DistributionModel model = new[]
        {
            Weibull.Compiled, Lognormal.Compiled, InverseLomax.Compiled, Exponential.Compiled, ExponentiatedWeibull.Compiled,
        }.Single(each => each.Word == word);
        Request request = For(model).Under([.. model.Parameters.Select(_ => (Prior?)GammaPrior.With(8, 6))]);
        request = request with { Losses = Losses, Targets = [.. request.Targets, Reliability(1)], Draws = 700 };
        SampleBatch<Lanes> batch = Batch<Lanes>(model, Plan.HybridI(150, 130, 5), [.. model.Parameters.Select(_ => (Lanes)1.3)]);
        McmcLanes<Lanes> run = new(request);
        Assert.False(Lanes.Any(~run.Run(batch, Key, 40)));
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            Assert.All(request.Sample(batch.Lane(lane), 40 + lane).Outcomes, (single, row) =>
            {
                Near(single.Value, Lane.Of(run.Values[row], lane), 1e-8);
                Near(single.Lower, Lane.Of(run.Lowers[row], lane), 1e-8);
                Near(single.Upper, Lane.Of(run.Uppers[row], lane), 1e-8);
            });
        }
    }

    [Fact]
    public void A_statistic_serves_in_place_of_the_times()
    {
        Request request = For(Exponential.Compiled).Under(GammaPrior.With(3, 4));
        McmcLanes<Lanes> run = new(request with { Draws = 100_000, CredibleInterval = null });
        run.Run(new() { IsStatistic = true, FailureCount = 5, Total = 20 }, Key, 0);
        Near(8.0 / 24, Lane.Of(run.Values[0], 1), 0.015);
    }

    [Fact]
    public void Each_lane_has_its_own_start_and_its_own_verdict_on_existence()
    {
        // E[exp(25 rate)] is finite where T is above 25, and under this prior the posterior is improper without a failure.
        Request request = For(Exponential.Compiled).Under(GammaPrior.With(0, 0));
        request = request with { Losses = [LossOf(Linex.Compiled, -25)], Draws = 200 };
        McmcLanes<Lanes> run = new(request);
        (Lanes total, Lanes failures) = (60, 5);
        (Lane.At(ref total, 0), Lane.At(ref failures, 1)) = (20, 0);
        run.Run(new() { IsStatistic = true, FailureCount = 5, Total = total }, Key, 0);
        Assert.Equal((true, false), (double.IsNaN(Lane.Of(run.Values[0], 0)), double.IsNaN(Lane.Of(run.Values[0], 1))));

        SampleBatch<Lanes> oneEmpty = new() { IsStatistic = true, FailureCount = failures, Total = 60 };
        Lanes sampled = run.Run(oneEmpty, Key, 0);
        Assert.Equal((true, false), (Lane.IsSet(sampled, 0), Lane.IsSet(sampled, 1)));
        Assert.False(Lanes.Any(~new McmcLanes<Lanes>(request with { Priors = [GammaPrior.With(3, 4)] }).Run(oneEmpty, Key, 0)));
    }

    [Fact]
    public void A_sample_near_the_edge_of_existence_vouches_for_no_other()
    {
        // E[exp(20 k)] is finite where Σ ln(1 + x^c) is above 20, which near c = 1 holds for about half of these samples.
        Request request = For(BurrXii.Compiled).Under(UniformPrior.With(0.99, 1.01), GammaPrior.With(1, 0));
        request = request with { Losses = [LossOf(Linex.Compiled, -20)], Draws = 100, CredibleInterval = null };
        McmcLanes<Lanes> run = new(request);
        for (int first = 0; first < 40; first += Lanes.Count)
        {
            SampleBatch<Lanes> batch = Batch<Lanes>(BurrXii.Compiled, Plan.Complete(20), [1, 1], first);
            run.Run(batch, Key, first);
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                double total = batch.Lane(lane).Failures.Times.ToArray().Sum(time => Math.Log(1 + time));
                if (Math.Abs(total - 20) > 0.5)
                    Assert.Equal(total < 20, double.IsNaN(Lane.Of(run.Values[1], lane)));
            }
        }
    }

    [Fact]
    public void Warm_lanes_allocate_nothing()
    {
        Request request = For(Weibull.Compiled).Under(GammaPrior.With(8, 6), GammaPrior.With(8, 6)) with { Losses = Losses, Draws = 200 };
        SampleBatch<Lanes> batch = Batch<Lanes>(Weibull.Compiled, Plan.TypeII(30, 20), [1.3, 1.3]);
        McmcLanes<Lanes> run = new(request);
        run.Run(batch, Key, 0);
        long before = GC.GetAllocatedBytesForCurrentThread();
        run.Run(batch, Key, 0);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Theory]
    [InlineData(Interval.EqualTail)]
    [InlineData(Interval.Hpd)]
    public void Intervals_cover_parameters_drawn_from_the_prior_at_their_level(Interval kind)
    {
        const int Replications = 2400;
        Request request = For(GumbelType1.Compiled).Under(NormalPrior.With(0, 0.5), LognormalPrior.With(0, 0.3));
        McmcLanes<Lanes> run = new(request with { CredibleInterval = kind, Level = 0.8, Draws = 8000 });
        double[] covered = [0, 0];
        for (int first = 0; first < Replications; first += Lanes.Count)
        {
            new RandomStream<Lanes>(Key.Substream("truth"), first).NextNormals(out Lanes one, out Lanes other);
            Lanes[] truth = [0.5 * one, Lanes.Exp(0.3 * other)];
            Assert.False(Lanes.Any(~run.Run(Batch(GumbelType1.Compiled, Plan.TypeII(12, 8), truth, first), Key, first)));
            for (int i = 0; i < 2; i++)
                covered[i] += Lanes.Sum(run.Lowers[i] < truth[i] & truth[i] < run.Uppers[i] & 1.0);
        }

        // The standard error of a coverage is 0.008. The chains are long, since the shortest run of a few draws is too short.
        Assert.All(covered, count => Assert.Equal(0.8, count / Replications, 0.03));
    }
}
