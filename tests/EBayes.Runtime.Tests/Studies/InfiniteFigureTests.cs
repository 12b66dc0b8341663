using EBayes.Definitions;
using EBayes.Requests;
using EBayes.Runtime.Tests.Posteriors;
using EBayes.Studies;
using EBayes.Studies.Conditions;
using EBayes.Studies.Measuring;
using static System.Math;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Studies;

/// <summary>A study leaves a figure out where theory makes it infinite, and gives its value on the other side of that border.</summary>
public class InfiniteFigureTests
{
    /// <summary>e^(c·d) is (1 + c / (T + b))^r. With b = 0 it grows as T^−r near 0, where the density of T falls as T^(r − 1).</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_LINEX_risk_of_the_LINEX_estimate_is_infinite_unless_the_prior_has_a_rate(bool exact)
    {
        const double Rate = 1.5, C = 1.5;
        StudyRow Row(double b)
        {
            Condition condition = UnderLinex(Conditions.Of(Exponential.Compiled, [Rate], Plan.TypeII(20, 10)), C)
                .Asking(request => request with { Methods = [Method.Bayes], Priors = [GammaPrior.With(0, b)] });
            return exact ? new Simulation(condition).ExactRisk()[0] : condition.Simulate(50_000)[0];
        }

        var logTotal = DenseGrid.Of(u => 10 * u - Rate * Exp(u), -10, 5, 3000);
        double Expected(double b, Func<double, double> loss) => logTotal.Mean((u, _) => loss(10 / C * Log(1 + C / (Exp(u) + b)) - Rate));
        Action<Measure?, double> agrees = exact ? (measure, value) => measure.AssertNear(value, 1e-7) : Conditions.AssertCovers;

        StudyRow improper = Row(0);
        Assert.Null(improper.Risks[0]);
        Assert.Contains("the risk under linex is infinite", improper.Warning, StringComparison.Ordinal);
        agrees(improper.Mse, Expected(0, error => error * error));
        agrees(Row(2).Risks[0], Expected(2, error => Exp(C * error) - C * error - 1));
    }

    /// <summary>The estimate T / r of a mean life of 1 has E e^(c·d) = (1 − c / r)^−r.</summary>
    [Theory]
    [InlineData(0.5)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(8)]
    public void The_LINEX_risk_of_a_mean_life_is_finite_only_for_a_constant_below_r(double c)
    {
        Condition condition = UnderLinex(Conditions.Of(Exponential.Compiled, [1], Plan.TypeII(8, 5)), c).WithTarget(Mean);
        Measure? risk = new Simulation(condition).ExactRisk()[1].Risks[0];
        Assert.Equal((c >= 5, c >= 5), (risk is null, condition.Simulate(200)[1].Risks[0] is null));
        if (c < 5)
            risk.AssertNear(Exp(-c) * Pow(1 - c / 5, -5) - 1, 1e-6);
    }

    /// <summary>A lone failure at t gives a shape of about 1 / ln(limit / t), and t has a density above 0 at the limit.</summary>
    /// <remarks>Under some of these limits, a sample that the search takes as ordinary has a failure just before the limit.</remarks>
    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void Under_a_time_limit_that_allows_one_failure_a_Weibull_shape_has_no_mean(int units)
    {
        double[] hazards = [0.36788, 0.5, 1.001, 1.02, 1.5, 2.0001, 2.001, 2.01, 2.024, 2.05, 2.1, 2.5, 3.3, 4];
        Assert.All(hazards, total =>
        {
            Plan plan = Plan.TypeI(units, 2 * Pow(total / units, 1 / 1.5));
            Assert.True(Conditions.Of(Weibull.Compiled, [1.5, 2], plan).Simulate(32)[0] is { Bias: null, InfiniteMse: true });
        });
    }

    /// <summary>Whatever is withdrawn and whenever, the total time on test up to the r-th failure is Gamma(r, rate).</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void Under_a_custom_plan_the_moments_of_r_over_T_stop_below_r(int r)
    {
        StudyRow row = Conditions.Of(Exponential.Compiled, [2], new Adaptive(r)).Simulate(200)[0];
        Assert.Equal((r > 1, r > 2, r > 4), (row.Bias is not null, row.Mse is not null, row.Mse is { Mcse: > 0 }));
        Assert.Equal(r <= 2, row.InfiniteMse);
    }

    [Fact]
    public void Under_a_custom_plan_r_over_T_has_the_textbook_MSE_and_an_infinite_LINEX_risk()
    {
        StudyRow row = UnderLinex(Conditions.Of(Exponential.Compiled, [2], new Adaptive(12)), 1).Simulate(20_000)[0];
        row.Mse.AssertCovers(4.0 * 14 / 110);
        Assert.Null(row.Risks[0]);
    }

    /// <summary>The estimate grows as 1 / ε where r failures lie within ε of each other, which has a chance of order ε^(r − 1).</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Under_a_custom_plan_the_moments_of_a_Weibull_shape_stop_below_r_less_one(int r)
    {
        StudyRow shape = Conditions.Of(Weibull.Compiled, [2, 1], new Adaptive(r)).Simulate(64)[0];
        Assert.Equal((r > 2, r > 3), (shape.Bias is not null, shape.Mse is not null));
    }

    [Theory]
    [InlineData(5, 1.4)]
    [InlineData(5, 1.8)]
    [InlineData(5, 2.5)]
    [InlineData(10, 2)]
    [InlineData(10, 2.5)]
    [InlineData(20, 3.5)]
    public void The_moments_of_an_estimated_lognormal_mean_stop_at_n_over_sigma_squared(int n, double sigma)
    {
        StudyRow row = LognormalMean(n, sigma, 64);
        (bool hasBias, bool hasMse) = (double.IsFinite(Moment(1, n, sigma)), double.IsFinite(Moment(2, n, sigma)));
        Assert.Equal((hasBias, hasMse, !hasMse), (row.Bias is not null, row.Mse is not null, row.InfiniteMse));
    }

    [Fact]
    public void The_finite_MSE_of_a_lognormal_mean_has_its_closed_form()
    {
        StudyRow row = LognormalMean(10, 0.7, 10_000);
        double mean = Exp(0.7 * 0.7 / 2);
        row.Bias.AssertCovers(Moment(1, 10, 0.7) - mean);
        row.Mse.AssertCovers(Moment(2, 10, 0.7) - 2 * mean * Moment(1, 10, 0.7) + mean * mean);
    }

    /// <summary>E exp(k (m + s² / 2)), for a normal m and an independent n s² / σ², which is χ² with n − 1 degrees of freedom.</summary>
    private static double Moment(int k, int n, double sigma) => k * sigma * sigma >= n
        ? double.PositiveInfinity
        : Exp(k * k * sigma * sigma / (2 * n)) * Pow(1 - k * sigma * sigma / n, (1 - n) / 2.0);

    private static StudyRow LognormalMean(int n, double sigma, int replications) =>
        Conditions.Of(Lognormal.Compiled, [0, sigma], Plan.Complete(n)).WithTarget(Mean).Simulate(replications)[2];

    private static Condition UnderLinex(Condition condition, double c) =>
        (condition with { RiskUnderLosses = true }).Asking(request => request with { Losses = [LossOf(Linex.Compiled, c)] });

    /// <summary>Withdraws a unit at each failure before a deadline, and stops at a given failure.</summary>
    private sealed class Adaptive(int failures) : CustomPlan("adaptive", 2 * failures + 1)
    {
        protected override void Run(LifeTest test)
        {
            for (int i = 0; i < failures; i++)
            {
                if (test.RunToFailure() < 0.2)
                    test.Withdraw(1);
            }
        }
    }
}
