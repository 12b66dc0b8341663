using EBayes.Definitions;
using EBayes.Requests;
using EBayes.Targets;
using static EBayes.Observation;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Inference;

public class ApproximationTests
{
    private static readonly Loss SquaredLoss = new("squared", Squared.Compiled, []);
    private static readonly Loss EntropyLoss = new("general-entropy:1.5", GeneralEntropy.Compiled, [1.5]);

    /// <summary>From mpmath, with numerical derivatives of each whole integrand.</summary>
    [Theory]
    [InlineData(Method.Lindley, "shape", 1.191238101074466, 1.1176351165471)]
    [InlineData(Method.Lindley, "reliability", 0.6472144939958554, 0.6314828916814437)]
    [InlineData(Method.Lindley, "hazard", 0.1262528785615626, 0.1172176987085242)]
    [InlineData(Method.TierneyKadane, "shape", 1.202058840937212, 1.119702564038157)]
    [InlineData(Method.TierneyKadane, "reliability", 0.6472385932754543, 0.6310059856654264)]
    public void Two_unknowns_agree_with_the_formula_as_written(Method method, string word, double squared, double entropy)
    {
        Outcome[] fit = (WeibullRequest(method, word) with { Losses = [SquaredLoss, EntropyLoss] }).Run(Lives.Of(Lives.Mixed));
        Near(squared, fit[0].Value, 1e-8);
        Near(entropy, fit[1].Value, 1e-8);
    }

    [Fact]
    public void Lindley_for_a_rate_has_its_closed_form()
    {
        // With estimate θ = r / T and s = θ² / r: E[u] = u + u′ (a / θ − b) s + ½ u″ s.
        const double Theta = 0.25, S = Theta * Theta / 5, Drift = (2 / Theta - 3) * S;
        Loss[] losses = [SquaredLoss, new("linex:2", Linex.Compiled, [2]), new("squared-log", SquaredLog.Compiled, [])];
        Outcome[] fit = (RateRequest(Method.Lindley) with { Losses = losses }).Run(Lives.Of(Lives.Short));
        Near(Theta + Drift, fit[0].Value, 1e-13);
        Near(Theta - Math.Log(1 - 2 * Drift + 2 * S) / 2, fit[1].Value, 1e-13);
        Near(Theta * Math.Exp(Drift / Theta - 0.1), fit[2].Value, 1e-13);
    }

    [Fact]
    public void Lindley_for_a_quantile_and_a_mean_uses_their_second_derivatives()
    {
        // u = c / θ gives u · (1 + (1 − a + b θ) / r).
        Outcome[] fit = (RateRequest(Method.Lindley) with { Targets = [Mean, Quantile(0.5)] }).Run(Lives.Of(Lives.Short));
        Near(4 * 0.95, fit[0].Value, 1e-10);
        Near(4 * 0.95 * Math.Log(2), fit[1].Value, 1e-10);
    }

    [Fact]
    public void Tierney_Kadane_for_a_rate_is_a_ratio_of_Stirling_formulas() => Near(
        Math.Pow(7, 7.5) / Math.Pow(6, 6.5) / Math.E / 23, RateRequest(Method.TierneyKadane).Run(Lives.Of(Lives.Short))[0].Value, 1e-12);

    [Theory]
    [InlineData(1.5)]
    [InlineData(1e-9)]
    public void Tierney_Kadane_is_exact_for_LINEX_on_a_gamma_however_small_the_constant(double c)
    {
        Request request = RateRequest(Method.TierneyKadane) with { Losses = [new("linex", Linex.Compiled, [c])] };
        Outcome fit = request.Run(Lives.Of(Lives.Short))[0];
        Near(7 / c * MathNet.Numerics.SpecialFunctions.Log1p(c / 23), fit.Value, 1e-7);
    }

    [Theory]
    [InlineData(Method.Lindley)]
    [InlineData(Method.TierneyKadane)]
    public void An_infinite_expectation_and_a_loss_without_a_formula_give_no_number(Method method)
    {
        Loss[] losses = [new("linex:-30", Linex.Compiled, [-30]), new("absolute", Absolute.Compiled, [])];
        Outcome[] fit = (RateRequest(method) with { Losses = losses }).Run(Lives.Of(Lives.Short));
        Assert.All(fit, outcome => Assert.Equal(double.NaN, outcome.Value));
        Assert.Contains("infinite", fit[0].Undefined);
        Assert.Contains("expectations", fit[1].Undefined);
    }

    [Fact]
    public void A_location_gets_Lindleys_value_with_a_warning_under_a_loss_for_positive_values()
    {
        Request request = For(Normal.Compiled, Unknown, 2) with
        {
            Priors = [NormalPrior.With(0, 10), null],
            Methods = [Method.Lindley, Method.TierneyKadane],
            Losses = [new("weighted-squared", WeightedSquared.Compiled, [])],
        };
        Outcome[] fit = request.Run(Lives.Of(FailedAt(9, 2), FailedAt(11, 2)));

        // The estimate is 10, with s = 1 and ρ′ = −0.1, so E[1 / μ] = 0.1 + 0.001 + 0.001.
        Near(1 / 0.102, fit[0].Value);
        Assert.Contains("above 0", fit[0].Warning);
        Assert.NotNull(fit[1].Undefined);
    }

    [Fact]
    public void Without_failures_Lindley_has_nothing_to_expand_about_but_Tierney_Kadane_has()
    {
        Outcome[] fit = (RateRequest(Method.Lindley) with { Methods = [Method.Lindley, Method.TierneyKadane] }).Run(Lives.Of(RunningAt(7)));
        Assert.Contains("no failures", fit[0].Undefined);
        Near(Math.Pow(2, 2.5) / Math.E / 10, fit[1].Value);
    }

    private static Request RateRequest(Method method) =>
        For(Exponential.Compiled) with { Methods = [method], Priors = [GammaPrior.With(2, 3)], Losses = [SquaredLoss] };

    private static Request WeibullRequest(Method method, string word)
    {
        Request request = For(Weibull.Compiled);
        Target[] targets = [request.Targets[0], Reliability(4), Hazard(4)];
        return request with
        {
            Methods = [method],
            Priors = [GammaPrior.With(2, 1), LognormalPrior.With(2, 1)],
            Targets = [targets.Single(target => target.Word == word)],
        };
    }
}
