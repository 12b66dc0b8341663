using EBayes.Data;
using EBayes.Definitions;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Nuts;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using EBayes.Streams;
using MathNet.Numerics.Statistics;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Inference.Lives;
using static EBayes.Runtime.Tests.Posteriors.Bench;

namespace EBayes.Runtime.Tests.Nuts;

/// <summary>NUTS against quadrature, on models that both can take.</summary>
public class AgreementTests
{
    private static readonly LifeData Data = TypeII(Fluid, 19);

    private static readonly Request TwoUnknowns =
        BayesFor(Weibull.Compiled, [Unknown, Unknown], [UniformPrior.With(0.3, 4), GammaPrior.With(3, 0.3)], Reliability(5)) with
        {
            Losses = [LossOf(Squared.Compiled), LossOf(Linex.Compiled, 0.1), LossOf(Absolute.Compiled), LossOf(SquaredLog.Compiled)],
            CredibleInterval = Interval.EqualTail,
            Details = true,
            Risks = true,
        };

    [Theory]
    [InlineData(Interval.EqualTail)]
    [InlineData(Interval.Hpd)]
    public void Estimates_intervals_and_risks_are_those_of_quadrature(Interval kind) =>
        AssertAgree(TwoUnknowns with { CredibleInterval = kind, Draws = 20_001 });

    [Fact]
    public void Hierarchical_estimates_are_those_of_quadrature() =>
        AssertAgree(Averaged(TwoUnknowns, Flat(3), Falling(0.5), parameter: 1) with { Methods = [Method.Hierarchical] });

    [Fact]
    public void A_mild_hyperprior_is_averaged_by_reweighting_one_run()
    {
        Request request = Averaged(TwoUnknowns, Flat(2), new(Uniform.Compiled, [], 0.15, 0.3), parameter: 1);
        (Outcome[] found, ChainRecord record) = Sampled(request, Data);
        Assert.Equal(1, record.Tally.Runs);
        Request means = request with { Losses = [LossOf(Squared.Compiled)], CredibleInterval = null, Details = false, Risks = false };
        Assert.All(means.Run(Data), (exact, i) => Assert.Equal(exact.Value, found[4 * i].Value, 4 * found[4 * i].MonteCarloError));
    }

    /// <summary>The data favour the hyperprior's low rates, which only the hierarchical estimate heeds.</summary>
    [Fact]
    public void A_hyperprior_that_moves_the_posterior_takes_more_runs_and_differs_from_the_hierarchical_estimate()
    {
        Request rate = TwoUnknowns with { Model = AskRate().Model, Priors = [null], Targets = AskRate(Reliability(5)).Targets };
        Request wide = Averaged(rate, Flat(3), Flat(300));
        Assert.InRange(AssertAgree(wide).Tally.Runs, 2, 34);
        Assert.True(Sampled(wide with { Methods = [Method.Hierarchical] }, Data).Outcomes[0].Value > 1.3 * wide.Run(Data)[0].Value);
    }

    /// <summary>Here T = 4, and LINEX needs T + b + c > 0.</summary>
    [Fact]
    public void EBayes_gives_no_number_where_the_Bayes_estimate_is_missing_on_a_part_of_the_range()
    {
        Request request = Averaged(AskRate(), Flat(), Flat(2)) with { Losses = [LossOf(Linex.Compiled, -4.5), LossOf(Squared.Compiled)] };
        Outcome[] found = Sampled(request, Of(Observation.FailedAt(1, 4))).Outcomes;
        Assert.Contains("a part of the hyperprior's range", found[0].Undefined);
        Assert.Equal(4.5 * Math.Log(6 / 4.0) / 2, found[1].Value, 0.03);
    }

    /// <summary>The Bayes estimate (20 + a) / (T + b) has a pole just below the range of b, which no Gauss rule resolves.</summary>
    [Fact]
    public void An_average_that_the_rule_cannot_resolve_is_refused() => Assert.Contains(
        "hyperprior's range",
        Sampled(Averaged(AskRate(), Flat(), Flat()) with { Draws = 2000 }, Of(Observation.FailedAt(1e-7, 20))).Outcomes[0].Undefined);

    [Fact]
    public void The_Monte_Carlo_error_is_the_scatter_of_repeated_runs()
    {
        Request request = TwoUnknowns with { Methods = [Method.Nuts], Draws = 2000, Risks = false };
        Outcome[][] runs = [.. Enumerable.Range(0, 60).Select(seed => request.Run(Data, seed))];
        double Scatter(int row) => runs.Select(run => run[row].Value).StandardDeviation();
        Assert.All(runs[0], (_, row) => Assert.InRange(Scatter(row) / runs.Average(run => run[row].MonteCarloError), 0.7, 1.35));
    }

    [Fact]
    public void A_warm_sampler_allocates_nothing_and_forgets_earlier_samples()
    {
        Prior prior = GammaPrior.With(2, 1);
        Request request = BayesFor(ExponentiatedWeibull.Compiled, [Unknown, Unknown, Unknown], [prior, prior, prior]) with { Draws = 200 };
        (EBayes.Inference.Analysis analysis, var outcomes, LifeData other) = (new(request), new Outcome[3], Of(Short));
        double Run(LifeData data)
        {
            analysis.Run(data, StreamKey.FromSeed(1), 0, outcomes);
            return outcomes[0].Value;
        }

        double first = Run(Data);
        Run(other);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Run(other);
        double again = Run(Data);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal((first, Computation.Chain), (again, outcomes[0].Computation));
    }

    private static (Outcome[] Outcomes, ChainRecord Record) Sampled(Request request, LifeData data)
    {
        (Likelihood likelihood, MaximumLikelihoodFit fit) = (request.LikelihoodOf(data), new(request));
        (NutsMethods nuts, var outcomes) = (new(request, [.. request.Methods]), new Outcome[request.Estimators().Length]);
        fit.Run(likelihood);
        nuts.Estimate(likelihood, fit, StreamKey.FromSeed(1), 0, outcomes);
        return (outcomes, nuts.Posteriors[0].Record);
    }

    private static ChainRecord AssertAgree(Request request)
    {
        (Outcome[] found, ChainRecord record) = Sampled(request, Data);
        Assert.All(request.Run(Data), (exact, row) =>
        {
            Assert.Null(found[row].Undefined ?? exact.Undefined ?? found[row].Warning);
            Assert.Equal(exact.Value, found[row].Value, 4 * found[row].MonteCarloError);
            Assert.InRange(found[row].MonteCarloError / exact.StandardError, 0.003, 0.03);
            Assert.Equal(exact.Lower, found[row].Lower, 0.12 * exact.StandardError);
            Assert.Equal(exact.Upper, found[row].Upper, 0.25 * exact.StandardError);
            Near(exact.StandardError, found[row].StandardError, 0.06);
            Near(exact.PosteriorRisk, found[row].PosteriorRisk, 0.1);
            Near(exact.PosteriorMse, found[row].PosteriorMse, 0.1);
        });
        return record;
    }
}
