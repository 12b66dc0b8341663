using EBayes.Compiled;
using EBayes.Data;
using EBayes.Decisions;
using EBayes.Definitions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Posteriors.Finiteness;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using EBayes.Targets;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Inference.Lives;
using static EBayes.Runtime.Tests.Posteriors.Bench;

namespace EBayes.Runtime.Tests.Posteriors;

public class ExistenceTests
{
    private static Prior Proper => GammaPrior.With(2, 0.5);

    private static Prior Vague => GammaPrior.With(0, 0);

    [Theory]
    [InlineData(8)]
    [InlineData(100_000)]
    public void A_Burr_quantile_has_no_mean_however_large_the_sample_but_has_a_median_and_an_interval(long failures)
    {
        Request request = BayesFor(BurrXii.Compiled, [1.4, Unknown], [null, Proper], Quantile(0.1)) with
        {
            Losses = [LossOf(Squared.Compiled), LossOf(Absolute.Compiled), LossOf(SquaredLog.Compiled), LossOf(Linex.Compiled, 1),
                LossOf(Linex.Compiled, -1)],
            CredibleInterval = Interval.EqualTail,
            Risks = true,
        };
        Outcome[] outcomes = Answer(request, Reduced(failures, 4 * failures))[5..];
        Assert.Equal([false, true, true, true, false], outcomes.Select(outcome => outcome.Undefined is null));
        Assert.Contains("the loss absolute and the credible interval still exist", outcomes[0].Undefined);
        Assert.InRange(outcomes[1].Value, outcomes[0].Lower, outcomes[0].Upper);
        Assert.True(double.IsNaN(outcomes[1].PosteriorRisk) && outcomes[2].PosteriorRisk > 0);
    }

    [Theory]
    [InlineData(Method.Bayes, "the posterior risk, like the posterior MSE, is infinite")]
    [InlineData(Method.Mcmc, "the posterior risk, like the posterior MSE, is infinite")]
    [InlineData(Method.EBayes, "the E-posterior risk, like the E-MSE, is infinite")]
    public void An_infinite_risk_is_left_out_with_its_reason(Method method, string reason)
    {
        // The mean life 1 / rate has a variance only under a gamma posterior with a shape above 2, and here that is 1.5 to 1.9.
        Request request = Averaged(AskRate(Mean), new(Uniform.Compiled, [], 0.5, 0.9), Flat(2));
        Outcome[] outcomes = (request with { Methods = [method], Risks = true }).Run(Reduced(1, 30));

        Assert.Null(outcomes[1].Undefined);
        Assert.Equal((double.NaN, double.NaN), (outcomes[1].PosteriorRisk, outcomes[1].PosteriorMse));
        Assert.Contains($"For mean under squared, {reason}", outcomes[1].Warning);
        Assert.True(outcomes[0].PosteriorRisk > 0 && outcomes[0].PosteriorMse > 0);
        Assert.DoesNotContain("infinite", outcomes[0].Warning ?? "");
    }

    [Fact]
    public void An_inaccurate_risk_is_told_from_an_infinite_one_and_keeps_an_earlier_warning()
    {
        Outcome outcome = new() { Warning = "Raise --draws." };
        new RiskRecorder(LossOf(Squared.Compiled), Mean, overRange: false).Record(ref outcome, double.NaN, 2);

        Assert.Equal(2, outcome.PosteriorMse);
        Assert.StartsWith("Raise --draws. For mean under squared, the posterior risk could not be computed accurately", outcome.Warning);
    }

    [Fact]
    public void EBayes_is_undefined_where_the_Bayes_estimate_is_on_a_part_of_the_range()
    {
        Request request = Averaged(AskRate(), Flat(), Flat(2)) with { Losses = [LossOf(Linex.Compiled, -1)] };
        Assert.Contains("E[exp(rate)] is infinite on a part", Answer(request, Reduced(5, 0.999999))[0].Undefined);

        // At T = 1 the estimate 5.5 ln(1 + 1/b) is unbounded but integrable.
        Near(5.5 * (3 * Math.Log(3) - 2 * Math.Log(2)) / 2, Answer(request, Reduced(5, 1))[0].Value, 1e-10);
    }

    [Fact]
    public void EBayes_is_undefined_where_the_outer_integral_diverges()
    {
        // With one failure the Bayes estimate of the mean life is (T + b) / a.
        Request request = AskRate(Mean);
        Assert.Contains("average is infinite", Answer(Averaged(request, Flat(), Flat(2)), Reduced(1, 30))[1].Undefined);
        Near(3 * 31, Answer(Averaged(request, Beta(2, 2), Flat(2)), Reduced(1, 30))[1].Value, 1e-8);
    }

    [Fact]
    public void A_loss_for_positive_targets_is_refused_for_a_location_unless_its_prior_keeps_it_positive()
    {
        Request request =
            BayesFor(Normal.Compiled, [Unknown, 1], [NormalPrior.With(0, 10), null]) with { Losses = [LossOf(WeightedSquared.Compiled)] };
        Assert.Contains("above 0", Answer(request, TypeII(Fluid, 12))[0].Undefined);
        Assert.Null(Answer(request with { Priors = [Proper, null] }, TypeII(Fluid, 12))[0].Undefined);
    }

    [Fact]
    public void Improper_posteriors_are_named()
    {
        LifeData running = new();
        running.Add(Observation.RunningAt(5, 3));
        Request[] requests =
        [
            AskRate() with { Priors = [Vague] },
            BayesFor(InverseLomax.Compiled, [Unknown, 0.5], [Vague, null]),
            BayesFor(Weibull.Compiled, [Unknown, Unknown], [Proper, Vague]),
        ];
        Assert.All(requests, request => Assert.Contains("improper", Answer(request, running)[0].Undefined));
    }

    [Fact]
    public void A_marginal_that_diverges_along_a_ridge_is_improper_though_every_straight_ray_falls()
    {
        // With a flat prior on μ and σ^p on σ, the marginal of σ is σ^(p + 1 − n), which is integrable for p < n − 2.
        Assert.Equal("++", Verdicts(Normal.Compiled, [FlatLinePrior.With(), PowerLawPrior.With(-1)], TypeII(Fluid[..3], 3)));
        Assert.Equal("--", Verdicts(Normal.Compiled, [FlatLinePrior.With(), PowerLawPrior.With(0)], TypeII(Fluid[..3], 3)));
        Assert.Equal("improper", Verdicts(Normal.Compiled, [FlatLinePrior.With(), PowerLawPrior.With(1)], TypeII(Fluid[..3], 3)));

        // Equal times let σ shrink for ever, and an inverse Lomax tends to a Fréchet along αβ = constant.
        Assert.Equal("improper", Verdicts(Normal.Compiled, [NormalPrior.With(0, 10), Vague], TypeII([2, 2, 2], 3)));
        Assert.Equal("improper", Verdicts(InverseLomax.Compiled, [Vague, Vague], TypeII(Fluid, 19)));
    }

    [Fact]
    public void Means_of_two_unknowns_and_their_targets_are_finite_exactly_where_theory_says()
    {
        Target[] targets = [Quantile(0.1), Quantile(0.9), Mean, Reliability(2)];
        foreach (LifeData data in (LifeData[])[TypeII(Fluid, 19), TypeII(Fluid[..6], 1703),
            TypeII([.. Enumerable.Range(1, 300).Select(i => i / 9.0)], 300)])
        {
            // As the shape k falls, a Weibull quantile is scale · H^(1/k), and the likelihood is scale^(−rk) for a large scale.
            Assert.Equal("+++--+", Verdicts(Weibull.Compiled, [Proper, Proper], data, targets));
            Assert.Equal("+----+", Verdicts(Weibull.Compiled, [Vague, Vague], data, targets));
            Assert.Equal("++++++", Verdicts(Weibull.Compiled, [UniformPrior.With(0.5, 4), Proper], data, targets));

            // A lognormal mean grows as e^(σ²/2), and a quantile as e^(zσ) against the prior's e^(−σ/2).
            Assert.Equal("+++--+", Verdicts(Lognormal.Compiled, [NormalPrior.With(0, 3), Proper], data, targets));
            Assert.Equal("++++++", Verdicts(Gamma.Compiled, [Proper, Proper], data, targets));
            Assert.Equal("+++--+", Verdicts(LogLogistic.Compiled, [Proper, Proper], data, targets));
            Assert.Equal("++++++", Verdicts(GumbelType1.Compiled, [NormalPrior.With(0, 10), Vague], data, targets));
            Assert.Equal("++", Verdicts(GumbelType2.Compiled, [Vague, Proper], data));
        }
    }

    [Fact]
    public void Three_unknowns_with_proper_priors_have_finite_means_even_where_the_density_cancels_along_a_ridge()
    {
        Prior wide = LognormalPrior.With(0, 3);
        LifeData many = TypeII([.. Enumerable.Range(1, 128).Select(i => -9 * Math.Log(1 - i / 129.0))], 128);
        Assert.Equal("+++", Verdicts(ExponentiatedWeibull.Compiled, [Proper, Proper, Proper], TypeII(Fluid, 19)));
        Assert.Equal("+++", Verdicts(ExponentiatedWeibull.Compiled, [wide, wide, wide], many));
    }

    /// <summary>As the shape grows and the power shrinks, the likelihood levels off at that of a power function on (0, scale).</summary>
    [Fact]
    public void Three_unknowns_with_improper_priors_are_improper_where_the_family_has_a_limit()
    {
        Prior diffuse = GammaPrior.With(0.001, 0.001);
        LifeData many = TypeII([.. Enumerable.Range(1, 128).Select(i => -9 * Math.Log(1 - i / 129.0))], 128);
        Assert.Equal("improper", Verdicts(ExponentiatedWeibull.Compiled, [Vague, Vague, Vague], many));
        Assert.Equal("+++", Verdicts(ExponentiatedWeibull.Compiled, [diffuse, diffuse, diffuse], many));
    }

    /// <summary>For each unknown and then each target, + if its posterior mean is finite.</summary>
    private static string Verdicts(DistributionModel model, Prior?[] priors, LifeData data, params Target[] targets)
    {
        Request request = BayesFor(model, [.. priors.Select(_ => Unknown)], priors, targets);
        Likelihood likelihood = request.CreateLikelihood();
        MaximumLikelihoodFit fit = new(request);
        Existence existence = new(request);
        likelihood.Load(data);
        fit.Run(likelihood);
        existence.Load(likelihood, fit);
        return existence.Improper is not null
            ? "improper"
            : string.Concat(Enumerable.Range(0, request.Targets.Count).Select(target => existence.Obstacle(target, 0) is null ? '+' : '-'));
    }
}
