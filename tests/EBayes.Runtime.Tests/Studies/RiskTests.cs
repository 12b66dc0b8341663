using EBayes.Arithmetic;
using EBayes.Definitions;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using EBayes.Studies;
using EBayes.Studies.Conditions;
using EBayes.Studies.Designs;
using EBayes.Studies.Measuring;
using MathNet.Numerics;

namespace EBayes.Runtime.Tests.Studies;

public class RiskTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    [InlineData(1_000_000)]
    public void The_exact_risk_of_r_over_T_is_the_textbook_one(int r)
    {
        StudyRow row = new Simulation(Rate(Plan.TypeII(r + 5, r))).ExactRisk()[0];
        row.Bias.AssertNear(2.0 / (r - 1), 1e-7);
        row.Mse.AssertNear(4.0 * (r + 2) / (r - 1) / (r - 2), 1e-9);
        Assert.Equal(0, row.Mse!.Value.Mcse);
    }

    [Fact]
    public void Exact_coverage_is_a_difference_of_gamma_probabilities()
    {
        const double Reach = 1.959963984540054 / 3;
        StudyRow row = new Simulation(Rate(Plan.Complete(9)).Asking(request => request with { ConfidenceInterval = Interval.Wald }))
            .ExactRisk()[0];
        double Below(double total) => SpecialFunctions.GammaLowerRegularized(9, total);
        row.Coverage.AssertNear(Below(9 * (1 + Reach)) - Below(9 * (1 - Reach)), 1e-8);
    }

    [Fact]
    public void A_simulated_risk_is_within_its_error_of_the_textbook_one()
    {
        StudyRow row = Rate(Plan.Progressive(0, 0, 3, 0, 3, 0, 0, 5, 0, 0, 1, 2)).Simulate(500_000)[0];
        row.Bias.AssertCovers(2.0 / 11);
        row.Mse.AssertCovers(4.0 * 14 / 110);
    }

    [Theory]
    [InlineData(1, false, false, false)]
    [InlineData(2, true, false, false)]
    [InlineData(3, true, true, false)]
    [InlineData(4, true, true, false)]
    [InlineData(5, true, true, true)]
    public void With_r_failures_the_moments_of_r_over_T_stop_below_r(int r, bool bias, bool mse, bool mseError)
    {
        StudyRow row = Rate(Plan.TypeII(10, r)).Simulate(1000)[0];
        Assert.Equal((bias, mse, mseError), (row.Bias is not null, row.Mse is not null, row.Mse is { Mcse: > 0 }));
        Assert.Equal(!mse, row.Undefined?.Contains("infinite", StringComparison.Ordinal) ?? false);
    }

    [Fact]
    public void A_Weibull_shape_from_three_failures_has_an_infinite_MSE()
    {
        StudyRow shape = Conditions.Of(Weibull.Compiled, [2, 1], Plan.TypeII(10, 3)).Simulate(200)[0];
        Assert.True(shape is { Bias: not null, Mse: null });
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(6, false)]
    public void A_gamma_shape_needs_six_failures_for_a_finite_MSE(int failures, bool infinite) =>
        Assert.Equal(infinite, Conditions.Of(Gamma.Compiled, [2, 1], Plan.Complete(failures)).Simulate(32)[0].InfiniteMse);

    [Theory]
    [InlineData(10, true)]
    [InlineData(200, false)]
    public void A_time_limit_that_may_leave_one_failure_gives_a_Weibull_shape_an_infinite_MSE(int units, bool infinite) =>
        Assert.Equal(infinite, Conditions.Of(Weibull.Compiled, [2, 1], Plan.TypeI(units, 0.5)).Simulate(32)[0].InfiniteMse);

    [Fact]
    public void The_LINEX_risk_of_r_over_T_is_infinite_and_said_to_be()
    {
        StudyRow row = (Rate(Plan.Complete(30)) with { RiskUnderLosses = true })
            .Asking(request => request with { Losses = [new("linex:1", Linex.Compiled, [1]), new("linex:-1", Linex.Compiled, [-1])] })
            .Simulate(100)[0];
        Assert.Equal([false, true], row.Risks.Select(risk => risk is not null));
        Assert.Contains("linex:1 is infinite", row.Warning, StringComparison.Ordinal);
    }

    [Fact]
    public void An_estimate_that_grows_exponentially_in_T_has_an_infinite_MSE()
    {
        // The ML quantile is about exp(−ln(0.1) · T / r), whose square outgrows the density e^(−k·T) when r · k < 4.6.
        StudyRow Quantile(int r) =>
            Conditions.Of(BurrXii.Compiled, [1, 0.5], Plan.Complete(r), "c").WithTarget(Ask.Quantile(0.9)).Simulate(200)[1];
        Assert.Null(Quantile(9).Mse);
        Assert.NotNull(Quantile(10).Mse);
    }

    [Fact]
    public void Samples_without_a_failure_are_counted_as_failed_with_the_reason()
    {
        StudyRow row = Rate(Plan.TypeI(10, 0.05)).Simulate(20_000)[0];
        Assert.Equal(20_000, row.Used + row.Failed);
        Assert.Equal(Math.Exp(-1), row.Failed / 20_000.0, 0.015);
        Assert.Contains("fail", row.Warning![row.Warning!.IndexOf("first", StringComparison.Ordinal)..], StringComparison.Ordinal);
    }

    [Fact]
    public void The_Bayes_risk_of_the_posterior_mean_is_the_expected_posterior_variance()
    {
        // For θ ~ Gamma(a, b) and r failures it is a (a + 1) / (b² (a + r + 1)), and the interval covers at its level.
        Prior prior = GammaPrior.With(3, 2);
        Condition condition = Rate(Plan.TypeII(10, 6)) with { Truth = [new Truth(double.NaN, prior)] };
        StudyRow row = condition
            .Asking(request => request with { Methods = [Method.Bayes], Priors = [prior], CredibleInterval = Interval.EqualTail })
            .Simulate(20_000)[0];
        row.Mse.AssertCovers(0.3);
        row.Bias.AssertCovers(0);
        row.Coverage.AssertCovers(0.95);
        Assert.Equal(1.5, row.Mean!.Value, 0.02);
    }

    [Fact]
    public void Replications_without_an_interval_and_an_infinite_width_are_reported()
    {
        Condition condition = Rate(Plan.Complete(9)).Asking(request => request with { ConfidenceInterval = Interval.Profile });
        Design design = new(condition);
        (Columns columns, Tally tally) = (design.NewColumns(), design.Layout.NewTally());
        columns.Set(0, 0, new Outcome { Value = 2, Lower = 1, Upper = double.PositiveInfinity });
        columns.Set(0, 1, new Outcome { Value = 3 });
        columns.Set(0, 2, new Outcome { Value = 4 });
        columns.UseRows(3);
        tally.Replications = 3;
        new Measurer<Scalar>(condition.Request, design.Layout).Add(columns, 3, tally);

        StudyRow row = new Simulation(condition).Summarise(tally)[0];
        Assert.Equal((1, null), (row.Coverage!.Value.Value, row.Width));
        Assert.Contains("leave out 2 replications that gave no interval; the intervals have no finite mean width", row.Warning);
    }

    [Fact]
    public void A_truth_cannot_be_drawn_from_an_improper_prior() => Assert.Throws<EBayesException>(
        () => new Simulation(Rate(Plan.Complete(5)) with { Truth = [new Truth(double.NaN, GammaPrior.With(0, 0))] }));

    [Fact]
    public void A_paired_difference_resolves_what_the_separate_errors_cannot()
    {
        // Under the prior 1/θ the two losses give r/T and (r + 1)/T, and c/T has the MSE θ² (c²/((r − 1)(r − 2)) − 2c/(r − 1) + 1).
        static double Mse(double c) => 4 * (c * c / (399.0 * 398) - 2 * c / 399 + 1);
        Condition paired = Rate(Plan.Complete(400)) with { Pairs = [(1, 0)], MeanAbsoluteError = true, RiskUnderLosses = true };
        StudyRow row = paired.Asking(request => request with
        {
            Methods = [Method.Bayes],
            Priors = [GammaPrior.With(0, 0)],
            Losses = [.. request.Losses, new Loss("degroot", Degroot.Compiled, [])],
        }).Simulate(20_000)[1];
        Comparison comparison = Assert.Single(row.Comparisons);
        comparison.MseDifference.AssertCovers(Mse(401) - Mse(400));
        comparison.Efficiency.AssertCovers(Mse(400) / Mse(401));
        Assert.True(comparison.MseDifference!.Value.Mcse < row.Mse!.Value.Mcse / 10);
        row.Risks[0].AssertNear(row.Mse.Value.Value, 1e-12);
        row.Risks[1].AssertCovers(1.0 / 401);
        row.MeanAbsoluteError.AssertNear(Math.Sqrt(2 / Math.PI * Mse(401)), 0.02);
    }

    private static Condition Rate(Plan plan) => Conditions.Of(Exponential.Compiled, [2], plan);
}
