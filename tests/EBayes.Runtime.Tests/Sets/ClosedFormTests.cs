using EBayes.Definitions;

namespace EBayes.Runtime.Tests.Sets;

public class ClosedFormTests
{
    private static readonly Prior Gamma = GammaPrior.With(0.5, 0.25);

    [Fact]
    public void Bayes_estimates_are_the_textbook_formulas()
    {
        var fit = Rates.Estimate(new Statistic(12, 6), Gamma);
        const double A = 12.5, B = 6.25;
        Close(2, fit.Mle);
        Assert.Equal(2 / Math.Sqrt(12), fit.Mle.StandardError!.Value, 1e-15);
        Close(A / B, fit.Squared.Bayes);
        Close(A / 1.5 * Math.Log(1 + 1.5 / B), fit.Linex.Bayes);
        Close((A + 1) / B, fit.Degroot.Bayes);
        Close(Math.Sqrt(A * (A + 1)) / B, fit.Precautionary.Bayes);
        Close((A + 1.4) / B, fit.AlBayyati.Bayes);
    }

    // From mpmath at 40 digits.
    [Theory]
    [InlineData(1, 1e-6, 1.4999891185063212, 1.5653854599635657, 10.881118804018108, 558.8453906674639)]
    [InlineData(3, 4e-3, 3.456483757292406, 3.451304238893038, 10.879060458585158, 30.84188194451218)]
    [InlineData(12, 6, 1.7119222830582153, 1.6318270306229739, 1.7980129526934225, 1.6963502486631674)]
    [InlineData(14, 1e8, 1.449999980666667e-07, 1.4499999746250006e-07, 1.4499999855000002e-07, 1.375227240146019e-07)]
    [InlineData(10000000, 1e12, 1.0000000499986667e-05, 1.00000004999825e-05, 1.000000049999e-05, 9.999999749990003e-06)]
    [InlineData(1000000, 0.5, 597640.8207117359, 533549.2827210941, 804719.3581765281, 894426.9673931461)]
    public void E_Bayes_estimates_hold_eleven_digits_at_any_size(long r, double total,
        double squared, double linex, double tiny, double entropy)
    {
        var fit = Rates.Estimate(new Statistic(r, total));
        Close(squared, fit.Squared.UniformIncreasing);
        Close(linex, fit.Linex.BetaBeta);
        Close(tiny, fit.Tiny.UniformUniform);
        Close(entropy, fit.GeneralEntropy.BetaBeta);
    }

    [Fact]
    public void The_fused_kernel_and_the_general_analysis_agree()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 25; trial++)
        {
            // The first two lie just where the kernel begins to trust one Gauss rule.
            Statistic statistic = trial < 2
                ? new(2 + trial, 3)
                : new((long)Math.Pow(10, 7 * random.NextDouble()), Math.Pow(10, 18 * random.NextDouble() - 6));
            foreach (var (fused, general) in Rates.Estimate(statistic, Gamma).ToList()
                .Zip(UnfusedRates.Estimate(statistic, Gamma).ToList()))
            {
                Assert.Equal(fused.Name, general.Name);
                Assert.True(Math.Abs(fused.Value.Value / general.Value.Value - 1) < 2e-11, $"{fused.Name} at {statistic}");
            }
        }
    }

    [Fact]
    public void An_estimate_that_does_not_exist_has_a_reason_and_the_others_keep_their_values()
    {
        var fit = FragileRates.Estimate(new Statistic(2, 8.5), GammaPrior.With(0, 1));
        Close(2 / 8.5, fit.Mle);
        Close(2 / -9.0 * Math.Log(1 - 9 / 9.5), fit.Linex.Bayes);
        Close(0.5 / 2 * Math.Log(10.5 / 8.5), fit.MinimumExpected.UniformUniform);
        foreach (Estimate none in (Estimate[])[fit.Linex.UniformUniform, fit.MinimumExpected.Bayes])
        {
            Assert.False(none.HasValue);
            Assert.Contains("infinite", none.Reason, StringComparison.Ordinal);
            Assert.Contains(none.Reason!, Assert.Throws<InvalidOperationException>(() => none.Value).Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void An_estimate_that_was_never_computed_is_not_a_zero() => Assert.False(default(Estimate).HasValue);

    [Fact]
    public void With_no_failures_there_is_no_ML_estimate_but_there_is_an_E_Bayes_one()
    {
        var fit = Rates.Estimate(Sample.TypeI([], units: 5, stop: 2));
        Assert.False(fit.Mle.HasValue);
        Close(0.5 / 2 * Math.Log(12.0 / 10), fit.Squared.UniformUniform);
    }

    [Fact]
    public void Without_a_prior_the_Bayes_estimates_say_so()
    {
        Assert.Equal("no prior was given for rate", Rates.Estimate(new Statistic(12, 6)).Linex.Bayes.Reason);
        Assert.Equal("no prior was given for rate", UnfusedRates.Estimate(new Statistic(12, 6)).Linex.Bayes.Reason);
    }

    [Fact]
    public void A_prior_that_is_no_gamma_is_integrated()
    {
        // With one failure and T = 1, the posterior on (0, 1) is proportional to θ·exp(−θ).
        double mean = (2 - 5 / Math.E) / (1 - 2 / Math.E);
        Assert.Equal(mean, Rates.Estimate(new Statistic(1, 1), UniformPrior.With(0, 1)).Squared.Bayes.Value, 1e-8);
    }

    [Fact]
    public void A_users_own_loss_and_hyperprior_give_their_closed_forms()
    {
        // The rule is (E√θ)², and Γ(3.5) / Γ(3) = 15√π / 16. Under the density 4u³, E[u] = 4/5 and E[1 / (1 + u)] = 4 (5/6 − ln 2).
        var fit = OwnRates.Estimate(new Statistic(2, 1), GammaPrior.With(1, 1));
        Close(225 * Math.PI / 256 / 2, fit.RootError.Bayes);
        Close(2.8 * 4 * (5.0 / 6 - Math.Log(2)), fit.Squared.CubicCubic);
    }

    [Fact]
    public void A_constant_with_which_a_formula_is_no_loss_is_refused() =>
        Assert.Contains("linex:0 is no loss",
            Assert.Throws<EBayesException>(() => NoLoss.Estimate(new Statistic(3, 1))).Message, StringComparison.Ordinal);

    private static void Close(double expected, Estimate actual) => Assert.Equal(1, actual.Value / expected, 1e-11);
}
