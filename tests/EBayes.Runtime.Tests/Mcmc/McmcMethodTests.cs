using EBayes.Data;
using EBayes.Definitions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using static EBayes.Observation;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Mcmc.Chains;

namespace EBayes.Runtime.Tests.Mcmc;

public class McmcMethodTests
{
    private static readonly LifeData Short = Lives.Of(Lives.Short);

    /// <summary>On the short sample, its posterior is Gamma(8, 24).</summary>
    private static readonly Request Conjugate =
        For(Exponential.Compiled).Under(GammaPrior.With(3, 4)) with { Draws = 200_000, Details = true, Risks = true };

    private static readonly Request Location =
        For(Normal.Compiled, Unknown, 1).Under(NormalPrior.With(0, 1000), null) with { Details = true };

    [Fact]
    public void Each_loss_gives_its_closed_form_within_the_stated_error()
    {
        (Loss Loss, double Exact)[] cases =
        [
            (LossOf(Squared.Compiled), 8.0 / 24),
            (LossOf(Linex.Compiled, 6), 8.0 / 6 * Math.Log(1.25)),
            (LossOf(Linex.Compiled, 1e-12), 8.0 / 24),
            (LossOf(Degroot.Compiled), 9.0 / 24),
            (LossOf(MinimumExpected.Compiled), 6.0 / 24),
            (LossOf(Precautionary.Compiled), Math.Sqrt(72) / 24),
            (LossOf(SquaredLog.Compiled), 0.31273085),
            (LossOf(Absolute.Compiled), 0.31955206),
            (LossOf(Quartic.Compiled), 0.3606233),
        ];
        Outcome[] outcomes = (Conjugate with { Losses = [.. cases.Select(each => each.Loss)] }).Sample(Short).Outcomes;
        Assert.All(outcomes, (outcome, i) =>
        {
            Assert.InRange(outcome.MonteCarloError, 2e-4, 2e-3);
            Assert.Equal(cases[i].Exact, outcome.Value, 4 * outcome.MonteCarloError);
            Assert.Null(outcome.Warning);
        });
    }

    [Theory]
    [InlineData(Interval.EqualTail, 0.143910, 0.600945)]
    [InlineData(Interval.Hpd, 0.123911, 0.567980)]
    public void Intervals_match_those_from_R(Interval kind, double lower, double upper)
    {
        Outcome outcome = (Conjugate with { CredibleInterval = kind }).Sample(Short).Outcomes[0];
        Assert.Equal(lower, outcome.Lower, 0.007);
        Assert.Equal(upper, outcome.Upper, 0.007);
    }

    [Fact]
    public void A_mean_has_one_Monte_Carlo_error_which_is_the_scatter_of_independent_chains()
    {
        var chains = Enumerable.Range(0, 200).Select(i => (Conjugate with { Draws = 2000 }).Sample(Short, i)).ToArray();
        Assert.All(chains, chain => Assert.Equal(chain.Method.Diagnostics[0].MonteCarloError, chain.Outcomes[0].MonteCarloError));
        double scatter = Math.Sqrt(chains.Average(chain => Math.Pow(chain.Outcomes[0].Value - 8.0 / 24, 2)));
        Near(scatter, chains.Average(chain => chain.Outcomes[0].MonteCarloError), 0.15);
    }

    /// <summary>The rate is Gamma(0.5, 100), so its density is unbounded at 0, and 200 times it is χ² with one degree of freedom.</summary>
    [Fact]
    public void The_shortest_interval_of_a_chain_ends_where_the_density_is_unbounded()
    {
        Request request = For(Exponential.Compiled).Under(GammaPrior.With(0.5, 10));
        request = request with { Targets = [.. request.Targets, Reliability(1)], CredibleInterval = Interval.Hpd, Draws = 100_000 };
        Outcome[] outcomes = request.Sample(Lives.Of(RunningAt(9, 10))).Outcomes;
        Assert.Equal((0, 1), (outcomes[0].Lower, outcomes[1].Upper));
        Near(3.841459 / 200, outcomes[0].Upper, 0.05);
        Near(3.841459 / 200, -Math.Log(outcomes[1].Lower), 0.05);
    }

    /// <summary>The mean life is 3800 over a Gamma(0.5). Its density is the same at 287.39 and 1,932,811, and falls to 0 at 0.</summary>
    [Fact]
    public void The_shortest_interval_of_a_chain_stays_off_an_end_where_the_density_is_zero()
    {
        Request request = For(Exponential.Compiled).Under(GammaPrior.With(0.5, 100));
        request = request with { Targets = [Mean], CredibleInterval = Interval.Hpd, Losses = [LossOf(Absolute.Compiled)] };

        // The least draw stands for the lower end, and a share of 0.001 lies below 702.
        for (int replication = 0; replication < 10; replication++)
            Assert.InRange(request.Sample(Lives.Of(RunningAt(3700)), replication).Outcomes[0].Lower, 250, 800);
    }

    [Fact]
    public void Risks_and_a_derived_target_match_the_gamma_posterior()
    {
        Request request = Conjugate with { Losses = [LossOf(Degroot.Compiled)], Targets = [.. Conjugate.Targets, Reliability(2)] };
        Outcome[] outcomes = request.Sample(Short).Outcomes;
        Near(Math.Sqrt(8) / 24, outcomes[0].StandardError, 0.02);
        Near(1.0 / 9, outcomes[0].PosteriorRisk, 0.03);
        Near(9.0 / 576, outcomes[0].PosteriorMse, 0.03);
        Near(Math.Pow(26.0 / 28, 8), outcomes[1].Value, 0.005);
    }

    [Fact]
    public void Two_unknowns_match_the_normal_posterior_under_the_reference_prior()
    {
        // For 1, …, 10 the mean has a t posterior with 9 degrees of freedom, and E[sigma] = √(82.5 / 2) · Γ(4) / Γ(4.5).
        Request request = For(Normal.Compiled).Under(NormalPrior.With(0, 1e4), GammaPrior.With(0, 0)) with { Draws = 200_000 };
        Outcome[] outcomes = request.Sample(Lives.Of(Enumerable.Range(1, 10).Select(time => FailedAt(time)))).Outcomes;
        Near(5.5, outcomes[0].Value, 0.005);
        Near(5.5 + 2.262157 * Math.Sqrt(82.5 / 90), outcomes[0].Upper, 0.01);
        Near(Math.Sqrt(41.25) * 6 / 11.631728, outcomes[1].Value, 0.01);
    }

    [Fact]
    public void An_improper_posterior_is_never_sampled()
    {
        (Outcome[] outcomes, McmcMethod method) = (Conjugate with { Priors = [GammaPrior.With(0, 0)] }).Sample(Lives.Of(RunningAt(5, 4)));
        Assert.Contains("improper", outcomes[0].Undefined);
        Assert.Empty(method.Diagnostics);
        Assert.Empty(method.Trace(0));
    }

    [Fact]
    public void An_infinite_expectation_is_undefined_but_keeps_its_interval()
    {
        Outcome outcome = (Conjugate with { Losses = [LossOf(Linex.Compiled, -25)], Draws = 2000 }).Sample(Short).Outcomes[0];
        Assert.Contains("infinite", outcome.Undefined);
        Assert.True(double.IsNaN(outcome.Value) && outcome.Lower < outcome.Upper);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(1)]
    public void Without_an_ML_estimate_the_chain_starts_from_the_posterior(double shape)
    {
        Outcome outcome = (Conjugate with { Priors = [GammaPrior.With(shape, 4)] }).Sample(Lives.Of(RunningAt(5, 4))).Outcomes[0];
        Near(shape / 24, outcome.Value, 0.03);
    }

    [Fact]
    public void A_prior_that_excludes_the_ML_estimate_is_respected()
    {
        // The posterior is a standard normal cut to (1, 30), whose mean is its hazard at 1.
        Request request = Location with { Priors = [UniformPrior.With(1, 30), null], Draws = 100_000 };
        Near(1.525135, request.Sample(Lives.Of(FailedAt(0))).Outcomes[0].Value, 0.01);
    }

    [Fact]
    public void A_loss_for_positive_values_gives_a_location_its_formula_where_that_is_real()
    {
        Request request = Location with { Losses = [LossOf(GeneralEntropy.Compiled, 1.5)] };
        Outcome far = request.Sample(Lives.Of(FailedAt(50))).Outcomes[0];
        Near(50 - 1.25 / 50, far.Value, 0.002);
        Assert.Contains("can be 0 or negative", far.Warning);
        Assert.Contains("no finite real value", request.Sample(Lives.Of(FailedAt(0))).Outcomes[0].Undefined);
    }

    [Fact]
    public void A_normal_posterior_has_the_acceptance_rate_of_theory()
    {
        McmcMethod method = (Location with { Draws = 100_000 }).Sample(Lives.Of(FailedAt(3))).Method;
        ChainDiagnostics diagnostics = Assert.Single(method.Diagnostics);
        Assert.Equal(2 / Math.PI * Math.Atan(2), diagnostics.Acceptance, 0.006);
        Assert.Equal((100_000, 10_000), (method.Trace(0).Length, method.BurnIn));
    }

    [Fact]
    public void Poor_chains_are_warned_of()
    {
        LifeData one = Lives.Of(FailedAt(0));
        Assert.Contains("Take more draws", (Location with { Draws = 300 }).Sample(one).Outcomes[0].Warning);
        Assert.Contains("extreme draws", (Location with { Losses = [LossOf(Linex.Compiled, 5)] }).Sample(one).Outcomes[0].Warning);
    }

    [Theory]
    [InlineData(0, 0.01)]
    [InlineData(0, 1e-9)]
    [InlineData(1e4, 1)]
    public void A_prior_that_is_far_narrower_than_the_likelihood_or_far_from_it_sets_the_start_and_the_steps(double time, double deviation)
    {
        Outcome outcome = (Location with { Priors = [NormalPrior.With(0, deviation), null] }).Sample(Lives.Of(FailedAt(time))).Outcomes[0];
        double variance = 1 / (1 + 1 / (deviation * deviation));
        Assert.Equal(variance * time, outcome.Value, 0.1 * Math.Sqrt(variance));
        Near(Math.Sqrt(variance), outcome.StandardError, 0.1);
        Assert.Null(outcome.Warning);
    }

    [Theory]
    [InlineData(99)]
    [InlineData(int.MaxValue)]
    public void A_useless_number_of_draws_is_refused(int draws) =>
        Assert.Throws<EBayesException>(() => new McmcMethod(Conjugate with { Draws = draws }));

    [Fact]
    public void A_warm_method_allocates_nothing_and_forgets_earlier_samples()
    {
        Request request = For(Weibull.Compiled).Under(GammaPrior.With(2, 1), LognormalPrior.With(1, 1)) with
        {
            Losses = [LossOf(Squared.Compiled), LossOf(Absolute.Compiled)],
            Draws = 500,
        };
        (Likelihood likelihood, MaximumLikelihoodFit fit, McmcMethod method) = (request.CreateLikelihood(), new(request), new(request));
        var outcomes = new Outcome[4];
        LifeData mixed = Lives.Of(Lives.Mixed);
        double first = Run(Short);
        Run(mixed);

        long before = GC.GetAllocatedBytesForCurrentThread();
        Run(mixed);
        double again = Run(Short);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(first, again);

        double Run(LifeData data)
        {
            likelihood.Load(data);
            fit.Run(likelihood);
            method.Estimate(likelihood, fit, Key, 0, outcomes);
            return outcomes[0].Value;
        }
    }
}

/// <summary>A loss whose minimum is the root of a cubic in the first three moments.</summary>
[Loss]
public partial class Quartic
{
    public static double Loss(double estimate, double theta) => Math.Pow(estimate - theta, 4);
}
