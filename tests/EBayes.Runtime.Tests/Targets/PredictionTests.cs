using EBayes.Fitting;
using EBayes.Runtime.Tests.Families;
using EBayes.Runtime.Tests.Fitting;
using EBayes.Streams;
using EBayes.Targets;
using EBayes.Words;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using static System.Math;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Targets.Bulbs;

namespace EBayes.Runtime.Tests.Targets;

/// <summary>
/// Under an exponential life and a gamma posterior, the first failure of m has the predictive survival (B / (B + m · y))^A.
/// </summary>
public class PredictionTests
{
    private static readonly FitOptions Bayes = Conjugate.WithMethod(Method.Bayes);

    [Fact]
    public void Each_kind_of_rule_is_applied_to_the_predictive_distribution()
    {
        Near(B / 5 / (A - 1), Under("squared", "future:1,5"));
        Near(B / 5 * Sqrt(2 / (A - 1) / (A - 2)), Under("precautionary", "future:1,5"));
        Near(B / 5 * Exp(-Constants.EulerMascheroni - SpecialFunctions.DiGamma(A)), Under("squared-log", "future:1,5"), 1e-8);
        Near(B / (A * 20 * Log(1.25)), Under("entropy", "future:2,5"));
        Near(-Log(Mean(y => Exp(-2 * y))) / 2, Under("linex:2", "future:1,5"), 1e-8);
        Near(Quantile(0.5, 5), Under("absolute", "future:1,5"));

        double cubed = Fit("exponential", Bayes.WithLoss<CubedDistance>())["future:1,5"].Value;
        Assert.Equal(0, Mean(y => (y - cubed) * Abs(y - cubed)), 1e-7);
    }

    [Fact]
    public void A_balanced_loss_leans_toward_the_mean_at_the_maximum_likelihood_estimate() =>
        Near(Age + (0.3 * Total / 12 + 0.7 * B / (A - 1)) / 8, Under("balanced:0.3,squared", "next:1"));

    [Fact]
    public void The_interval_error_and_risk_are_the_predictive_distribution_s()
    {
        Estimate next = Fit("exponential", Bayes.WithRisks())["next:1"];
        double variance = B * B / 64 * A / ((A - 1) * (A - 1) * (A - 2));

        Near(Age + Quantile(0.025, 8), next.Interval!.Value.Lower);
        Near(Age + Quantile(0.975, 8), next.Interval!.Value.Upper);
        Near(Sqrt(variance), next.StandardError!.Value, 1e-8);
        Near(variance, next.PosteriorRisk!.Value, 1e-8);

        (double lower, double upper) = Fit("exponential", Bayes.WithInterval(Interval.Hpd))["future:1,5"].Interval!.Value;
        Assert.Equal(0, lower);
        Near(Quantile(0.95, 5), upper);
    }

    [Fact]
    public void A_count_has_the_moments_and_whole_ends_of_its_mixture_of_binomials()
    {
        double[] chances =
        [
            .. Enumerable.Range(0, 9).Select(j => SpecialFunctions.Binomial(8, j) * Enumerable.Range(0, j + 1)
                .Sum(i => Pow(-1, i) * SpecialFunctions.Binomial(j, i) * Pow(B / (B + (8 - j + i) * 1.5), A))),
        ];
        double Least(double level) => Enumerable.Range(0, 9).First(j => chances.Take(j + 1).Sum() >= level);
        int[] likeliest = [.. Enumerable.Range(0, 9).OrderByDescending(j => chances[j])];
        int[] shortest = likeliest[..Enumerable.Range(1, 9).First(n => likeliest.Take(n).Sum(j => chances[j]) >= 0.8)];

        Near(-Log(chances.Select((chance, j) => chance * Exp(j)).Sum()) / -1, Under("linex:-1", "failures:1.5"), 1e-9);
        Near(Sqrt(chances.Select((chance, j) => chance * j * j).Sum()), Under("precautionary", "failures:1.5"), 1e-9);
        Assert.Equal(Least(0.5), Under("absolute", "failures:1.5"));
        Assert.Equal((Least(0.025), Least(0.975)), Fit("exponential", Bayes)["failures:1.5"].Interval);
        Assert.Equal(
            (shortest.Min(), shortest.Max()), Fit("exponential", Bayes.WithInterval(Interval.Hpd).WithLevel(0.8))["failures:1.5"].Interval);
        Assert.Contains("can be 0", Fit("exponential", Bayes.WithLoss("entropy"))["failures:1.5"].Reason);
    }

    [Theory]
    [InlineData(40, 0.3)]
    [InlineData(3000, 0.1)]
    [InlineData(100_000, 3)]
    public void A_sum_of_binomials_has_their_distribution(int units, double hazard)
    {
        CountOutlook count = new CountOutlook().Load([(units / 4, hazard), (units - units / 4, hazard)], ([], []));
        var whole = new Binomial(1 - Exp(-hazard), units);

        for (double z = -3; z <= 3; z += 0.5)
        {
            double at = Max(0, Round(whole.Mean + z * whole.StdDev));
            Assert.Equal(whole.CumulativeDistribution(at), count.AtMost(at), 3e-6);
        }
    }

    [Fact]
    public void E_Bayes_averages_the_predictor()
    {
        LifeFit fit =
            Fit("exponential", new FitOptions().WithHyperprior("uniform/uniform:2").WithMethod(Method.EBayes).WithLoss("precautionary"));
        double expected = (Total + 1) / 5 * GaussLegendreRule.Integrate(a => Sqrt(2 / (a + 11) / (a + 10)), 0, 1, 16);
        double upper = fit["future:1,5"].Interval!.Value.Upper;

        Near(expected, fit["future:1,5"].Value, 1e-8);
        Near(0.025, GaussLegendreRule.Integrate((a, b) => Pow(1 + 5 * upper / (Total + b), -12 - a) / 2, 0, 1, 0, 2, 16), 1e-6);
    }

    [Theory]
    [InlineData(Method.Lindley, 1e-2)]
    [InlineData(Method.TierneyKadane, 3e-3)]
    [InlineData(Method.Mcmc, 4e-2)]
    [InlineData(Method.Nuts, 4e-2)]
    public void Every_other_method_comes_near_the_exact_predictor(Method method, double tolerance)
    {
        LifeFit fit =
            Fit("exponential", Conjugate.WithMethod(method).WithTarget("future:2,5").WithTarget("next:3").WithTarget("failures:0.5"));

        Near(B / (A - 1) * (1.0 / 5 + 1.0 / 4), fit["future:2,5"].Value, tolerance);
        Near(Age + B / (A - 1) * (1.0 / 8 + 1.0 / 7 + 1.0 / 6), fit["next:3"].Value, tolerance);
        Near(8 * (1 - Pow(B / (B + 0.5), A)), fit["failures:0.5"].Value, tolerance);
    }

    [Theory]
    [InlineData("weibull", "future:2,5", 1, 0, 0)]
    [InlineData("lognormal", "next:3", 0, -0.7, 0)]
    [InlineData("gamma", "next:1", 2, 0, 1)]
    [InlineData("normal", "future:400,500", 2, 0, 0)]
    [InlineData("weibull", "failures:0.5", 2, 0, 0)]
    [InlineData("weibull", "failures:0.5", 0, 1.5, 0)]
    public void A_moment_given_the_parameters_agrees_with_draws_and_its_derivatives_with_differences(
        string distribution, string word, double power, double rate, int logs)
    {
        const double Step = 1e-4, First = 1.3, Second = 0.9;
        CurrentSample sample = new();
        sample.Load(LifeSample.Of(Sample.TypeII(Times, 20)).Data, StreamKey.FromSeed(3), 0);
        Target target = Lookup.ReadTarget(Lookup[distribution].Model, word).Following(sample);
        var predictand = (Predictand)target.Bind(For(Lookup[distribution].Model).Model);
        TargetFunction moment = predictand.Given(new(power, rate, logs));
        double At(int i, int j) => moment.Value([First + i * Step, Second + j * Step]);
        double[] jet = new double[6];
        double[] terms =
            [.. Enumerable.Range(0, 4000).Select(_ => predictand.Draw([First, Second])).Select(
                y => Pow(y, power) * Exp(rate * y) * Pow(Log(y), logs))];

        moment.Derivatives([First, Second], jet);
        Assert.Equal(
            terms.Average(), jet[0], 4 * MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(terms) / Sqrt(terms.Length));
        Near((At(1, 0) - At(-1, 0)) / (2 * Step), jet[1], 1e-6);
        Near((At(1, 1) - At(1, -1) - At(-1, 1) + At(-1, -1)) / (4 * Step * Step), jet[4], 1e-4);
        Assert.Equal((At(0, 1) - 2 * At(0, 0) + At(0, -1)) / (Step * Step), jet[5], 1e-4 * Abs(jet[0]));
    }

    /// <summary>
    /// The first of m new failures over T has the survival (1 + m · y)^−r, whatever the rate. The plug-in end is 15% lower.
    /// </summary>
    [Fact]
    public void Maximum_likelihood_s_interval_allows_for_the_error_of_the_estimate()
    {
        Estimate found = Fit("exponential", new FitOptions().WithLevel(0.99))["future:1,5"];

        Near(Total / 12 / 5, found.Value);
        Near(found.Value * Sqrt(1 + 1.0 / 12), found.StandardError!.Value, 1e-8);
        Near(Total / 5 * (Pow(0.005, -1.0 / 12) - 1), found.Interval!.Value.Upper, 0.12);
    }

    [Theory]
    [InlineData(Method.Bayes)]
    [InlineData(Method.Nuts)]
    public void An_infinite_mean_is_undefined_and_keeps_its_interval(Method method)
    {
        FitOptions lomax = new FitOptions().WithKnown("scale", 1).WithPrior("shape", "gamma:2,1").WithMethod(method);
        double total = Times.Sum(time => Log(1 + time)) + 8 * Log(1 + Age) + 1;
        Estimate found = Fit("lomax", lomax)["future:1,2"];

        Assert.Contains("E[future:1,2] is infinite", found.Reason);
        Near(Exp(total / 2 * (Pow(0.025, -1 / A) - 1)) - 1, found.Interval!.Value.Upper, method == Method.Bayes ? 1e-9 : 0.3);
        Assert.Contains("is infinite", Fit("exponential", Conjugate.WithMethod(method).WithLoss("linex:-0.01"))["future:1,50"].Reason);
    }

    [Fact]
    public void So_is_one_at_the_maximum_likelihood_estimate()
    {
        Estimate found = Fit("lomax", new FitOptions().WithKnown("scale", 1))["future:1,1"];

        Assert.Contains("no finite mean", found.Reason);
        Assert.NotNull(found.Interval);
    }

    /// <summary>Under e^−Y, a new unit's time has no mean where σ is unbounded. One that cannot precede an age always has.</summary>
    [Fact]
    public void A_further_failure_is_bounded_below_by_the_units_age()
    {
        LifeFit fit =
            Fit("normal", new FitOptions().WithKnown("mu", 1).WithPrior("sigma", "gamma:2,1").WithMethod(Method.Bayes).WithLoss("linex:1"));

        Assert.Contains("is infinite", fit["future:1,8"].Reason);
        Assert.InRange(fit["next:1"].Value, Age, fit["next:1"].Interval!.Value.Upper);
    }

    /// <summary>The first of n new units precedes the least of n seen by more than d with the chance (1 + d / scale)^(1 − n) / 2.</summary>
    [Fact]
    public void An_interval_reaches_beyond_an_estimated_end_of_the_support()
    {
        double scale = Times.Average() - Times[0], gap = scale * (Pow(0.025 * 2, -1.0 / 11) - 1);
        LifeFit fit = new Distribution(ShiftedExponential.Compiled, Lookup).Fit(Sample.Complete(Times));

        Near(gap, Times[0] - fit["future:1,12"].Interval!.Value.Lower, 0.15);
    }

    [Fact]
    public void A_failure_that_may_never_come_has_no_upper_end()
    {
        FitOptions options = new FitOptions().WithKnown("rate", 2).WithPrior("cured", "beta:1,1").WithMethod(Method.Bayes);
        LifeFit fit = new Distribution(CuredExponential.Compiled, Lookup).Fit(Sample.TypeII(Times, 20), options);

        Assert.Equal(double.PositiveInfinity, fit["future:1,1"].Interval!.Value.Upper);
    }

    [Fact]
    public void Further_failures_need_enough_units_of_one_age()
    {
        Assert.Contains("fewer units", Assert.Throws<EBayesException>(() => Fit("exponential", Conjugate)["next:9"]).Message);
        Assert.Contains("not of one age", Assert.Throws<EBayesException>(() => Lookup["exponential"].Fit(Ovens.Units)["next:1"]).Message);
        Assert.Equal((0, 0), Fit("exponential", Bayes, units: 12)["failures:1"].Interval);
    }

    [Fact]
    public void New_units_are_placed_in_any_model()
    {
        FitOptions options = new FitOptions().WithGroups("oven").WithPrior("rate", "gamma:2,10").WithMethod(Method.Bayes);
        LifeFit causes = Lookup["exponential"].Fit(Ovens.Units, new FitOptions().WithGroups("oven").WithCauses("mode"));

        Near(30.0 / 5 / 3, Lookup["exponential"].Fit(Ovens.Units, options).At("oven=hot")["future:1,3"].Value);
        Near(2 * (1 - Pow(110.0 / 160, 4)), Lookup["exponential"].Fit(Ovens.Units, options)["failures:50"].Value, 1e-7);
        Near(5.0 / 3, causes.At("oven=hot")["future:1,3"].Value, 1e-7);
    }

    private static double Under(string loss, string target) => Fit("exponential", Bayes.WithLoss(loss))[target].Value;

    private static double Quantile(double probability, int units) => B / units * (Pow(1 - probability, -1 / A) - 1);

    /// <summary>The predictive mean of a function of the first failure of five.</summary>
    private static double Mean(Func<double, double> function) =>
        SimpsonRule.IntegrateComposite(y => function(y) * 5 * A / B * Pow(B / (B + 5 * y), A + 1), 0, 60, 60_000);
}
