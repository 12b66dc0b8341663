using EBayes.Definitions;
using EBayes.Requests;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Inference.Lives;
using static EBayes.Runtime.Tests.Posteriors.Bench;

namespace EBayes.Runtime.Tests.Posteriors;

/// <summary>Figures without a formula beside them come from references.py.</summary>
public class ConjugateTests
{
    private static Request Usual => Averaged(AskRate(), Flat(), Falling(2));

    [Theory]
    [InlineData(1.5, 4e-6, 13.0331046377661)]
    [InlineData(1e-9, 4e-6, 4419.13678366387)]
    [InlineData(1.5, 3, 2.71741138065548)]
    [InlineData(1e-9, 3, 3.22748612140918)]
    [InlineData(1.5, 1e12, 1.24999999999781e-11)]
    [InlineData(1e-9, 1e12, 1.24999999999875e-11)]
    public void Linex_holds_eleven_digits_under_a_hyperprior_unbounded_at_both_ends(double c, double total, double expected)
    {
        Request request = Averaged(AskRate(), Flat(), Beta(0.5, 0.5, 2)) with { Losses = [LossOf(Linex.Compiled, c)] };
        Near(expected, Answer(request, Reduced(12, total))[0].Value, 1e-11);
    }

    [Theory]
    [InlineData(Interval.EqualTail, 0.316062509969212, 0.986826650251508)]
    [InlineData(Interval.Hpd, 0.2904006988176, 0.948855509012756)]
    public void An_EBayes_interval_is_that_of_the_mixture(Interval kind, double lower, double upper)
    {
        Outcome outcome = Answer(Usual with { CredibleInterval = kind }, Reduced(12, 20))[0];
        Near(lower, outcome.Lower, 1e-10);
        Near(upper, outcome.Upper, 1e-10);
    }

    [Fact]
    public void With_a_huge_sample_and_a_tiny_total_the_mixture_follows_the_hyperprior()
    {
        // Each posterior is then a point at r / (T + b).
        Request request = Averaged(AskRate(), Flat(), Flat(2)) with { CredibleInterval = Interval.EqualTail };
        Outcome outcome = Answer(request, Reduced(10_000_000, 1e-6))[0];
        Near(1e7 / 1.950001, outcome.Lower, 1e-6);
        Near(1e7 / 0.050001, outcome.Upper, 1e-6);
    }

    [Fact]
    public void E_posterior_risk_and_E_MSE_average_those_of_each_Bayes_estimate()
    {
        Outcome outcome = Answer(Usual with { Losses = [LossOf(Linex.Compiled, 1.5)], Risks = true }, Reduced(12, 20))[0];
        Near(0.0314596670317573, outcome.PosteriorRisk, 1e-9);
        Near(0.0297523265155867, outcome.PosteriorMse, 1e-9);
    }

    [Fact]
    public void Hierarchical_Bayes_averages_the_prior_and_not_the_estimate() =>
        Near(0.607100326409086, Answer(Usual with { Methods = [Method.Hierarchical] }, Reduced(12, 20))[0].Value, 1e-9);

    [Fact]
    public void An_inverse_gamma_prior_on_a_scale_has_a_closed_form()
    {
        Request request =
            BayesFor(Weibull.Compiled, [1, Unknown], [null, InverseGammaPrior.With(3, 2)]) with { CredibleInterval = Interval.EqualTail };
        Outcome outcome = Answer(request, TypeII(Fluid, 19))[0];
        double rate = Fluid.Sum() + 7 * Fluid[^1] + 2;
        Near(rate / 14, outcome.Value, 1e-10);
        Near(0.975, Special.GammaP(15, rate / outcome.Lower), 1e-10);
    }

    [Fact]
    public void The_shortest_interval_of_a_falling_density_starts_at_zero()
    {
        Request request = AskRate() with { Priors = [GammaPrior.With(1, 2)], CredibleInterval = Interval.Hpd };
        Outcome outcome = Answer(request, Reduced(0, 3))[0];
        Assert.Equal(0, outcome.Lower);
        Near(-Math.Log(0.05) / 5, outcome.Upper, 1e-12);
    }

    [Fact]
    public void A_loss_with_a_kink_and_no_rule_is_minimised_numerically()
    {
        Outcome outcome = Answer(AskRate() with { Losses = [LossOf(RelativeAbsoluteLoss.Compiled)] }, Reduced(12, 20))[0];
        Assert.Equal(Computation.NumericalMinimum, outcome.Computation);
        Near(0.5, Special.GammaP(11.5, 20.25 * outcome.Value), 1e-8);
    }

    [Fact]
    public void The_risk_of_the_median_is_the_mean_absolute_deviation()
    {
        Outcome outcome = Answer(AskRate() with { Losses = [LossOf(Absolute.Compiled)], Risks = true }, Reduced(12, 20))[0];
        Near(12.5 / 20.25 * (1 - 2 * Special.GammaP(13.5, 20.25 * outcome.Value)), outcome.PosteriorRisk, 1e-8);
    }

    [Fact]
    public void The_marginal_density_is_the_gamma_density()
    {
        Bench bench = new(AskRate(Hazard(1)) with { Priors = [GammaPrior.With(1, 1)] });
        bench.Run(Reduced(3, 1));
        for (int row = 0; row < 2; row++)
            Near(16 * 27 * Math.Exp(-6) / 6, bench.Methods.Distribution(row)!.Density(3), 1e-8);
    }

    [Fact]
    public void A_falling_density_of_the_rate_gives_the_largest_estimate_and_a_flat_one_the_midpoint_and_all_meet_as_T_grows()
    {
        Random random = new(1);
        for (int trial = 0; trial < 40; trial++)
        {
            double bound = Math.Exp(4 * random.NextDouble() - 2), total = Math.Exp(12 * random.NextDouble() - 6);
            HyperDensity shape = Beta(0.3 + 3 * random.NextDouble(), 0.3 + 3 * random.NextDouble());
            Bench bench = new(AskRate() with
            {
                Methods = [Method.EBayes],
                Losses =
                    [LossOf(Squared.Compiled), LossOf(Linex.Compiled, 2), LossOf(Degroot.Compiled), LossOf(GeneralEntropy.Compiled, 1.5)],
                Hyperpriors = [new("d", 0, shape, Falling(bound)), new("u", 0, shape, Flat(bound)), new("i", 0, shape, Rising(bound))],
            });
            int failures = random.Next(2, 200);
            foreach (Outcome[] three in bench.Run(Reduced(failures, total)).Chunk(3))
            {
                Assert.True(three[0].Value > three[1].Value && three[1].Value > three[2].Value);
                Near((three[0].Value + three[2].Value) / 2, three[1].Value, 1e-11);
            }

            foreach (Outcome[] three in bench.Run(Reduced(failures, 1e10 * bound)).Chunk(3))
                Near(three[0].Value, three[2].Value, 1e-10);
        }
    }
}
