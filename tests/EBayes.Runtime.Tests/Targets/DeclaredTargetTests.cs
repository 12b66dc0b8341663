using EBayes.Compiled;
using EBayes.Definitions;
using EBayes.Fitting;
using EBayes.Runtime.Tests.Fitting;
using EBayes.Targets;
using EBayes.Words;
using static System.Math;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Targets.Bulbs;

namespace EBayes.Runtime.Tests.Targets;

public class DeclaredTargetTests
{
    private const double Z = 1.959963984540054, Rate = 12 / Total;

    [Fact]
    public void Bayes_estimates_are_those_of_the_gamma_posterior()
    {
        static double Decay(double kappa) => Pow(B / (B + kappa), A);
        LifeFit fit = Fit("exponential", Conjugate.WithMethod(Method.Bayes));

        Near(Decay(1.5), fit["series:0.5,3"].Value, 1e-12);
        Near(Decay(0.5), fit["conditional:1,0.5"].Value, 1e-12);
        Near(0.5 * A / B, fit["cumulative-hazard:0.5"].Value, 1e-12);
        Near(3 * Decay(0.5) - 3 * Decay(1) + Decay(1.5), fit["parallel:0.5,3"].Value);
        Near(3 * Decay(1) - 2 * Decay(1.5), fit["two-of-three:0.5"].Value);
        Near(1 - 0.2 * A / B, fit["performance-index:0.2"].Value);
        Near(Log(2) * B / (A - 1), fit["median-residual:1"].Value);
    }

    [Theory]
    [InlineData(Method.Lindley, 3e-3)]
    [InlineData(Method.TierneyKadane, 1e-3)]
    [InlineData(Method.Mcmc, 1e-2)]
    [InlineData(Method.Nuts, 1e-2)]
    public void Every_method_takes_a_declared_target(Method method, double tolerance) => Near(
        3 * Pow(B / (B + 1), A) - 2 * Pow(B / (B + 1.5), A), Fit("exponential", Conjugate.WithMethod(method))["two-of-three:0.5"].Value,
            tolerance);

    [Fact]
    public void A_chance_has_its_interval_on_the_logit_scale()
    {
        double survival = Exp(-0.5 * Rate), chance = survival * survival * (3 - 2 * survival);
        double error = 6 * survival * (1 - survival) * 0.5 * survival * Rate / Sqrt(12);
        Estimate found = Fit("exponential", new())["two-of-three:0.5"];

        Near(error, found.StandardError!.Value);
        Near(1 / (1 + (1 - chance) / chance * Exp(Z * error / (chance * (1 - chance)))), found.Interval!.Value.Lower);
    }

    [Fact]
    public void A_profile_interval_is_that_of_any_equivalent_target()
    {
        LifeFit fit = Fit("weibull", new FitOptions().WithInterval(Interval.Profile));
        Near(1 - Pow(1 - fit["reliability:2"].Interval!.Value.Lower, 3), fit["parallel:2,3"].Interval!.Value.Lower, 1e-7);
    }

    [Theory]
    [InlineData("weibull", "conditional:1,2", 0, 1)]
    [InlineData("gamma", "conditional:1e4,10", 0, 1)]
    [InlineData("lognormal", "two-of-three:1e6", 0, 1)]
    [InlineData("lomax", "parallel:100,3", 0, 1)]
    [InlineData("normal", "cumulative-hazard:-3", 0, double.PositiveInfinity)]
    [InlineData("weibull", "median-residual:5", 0, double.PositiveInfinity)]
    [InlineData("exponential", "performance-index:0.2", double.NegativeInfinity, 1)]
    [InlineData("weibull", "tangle:1", double.NegativeInfinity, double.PositiveInfinity)]
    public void The_range_is_found_from_the_formula(string distribution, string word, double lower, double upper) =>
        Assert.Equal(new Bounds(lower, upper), Bind(distribution, word).Range);

    [Theory]
    [InlineData("exponential", "series:2,3", true, nameof(FormLink.Decay))]
    [InlineData("rayleigh", "cumulative-hazard:2", true, nameof(FormLink.Proportional))]
    [InlineData("power-function", "parallel:0.5,3", false, nameof(FormLink.Saturation))]
    [InlineData("exponential", "two-of-three:2", true, nameof(FormLink.Other))]
    public void A_closed_form_is_found_where_there_is_one(string distribution, string word, bool ofSurvival, string link) =>
        Assert.Equal(link, Bind(distribution, word, others: 1).LinkTo(ofSurvival ? Tail.Survival : Tail.Cdf).ToString());

    [Fact]
    public void Chances_keep_their_digits_in_both_tails()
    {
        Near(Log(3) - 2000, Bind("exponential", "parallel:2000,3").LogValue([1]), 1e-14);
        Near(-1e-60, Bind("exponential", "parallel:1e-20,3").LogValue([1]), 1e-12);
        Near(Exp(-1), Bind("exponential", "conditional:5000,1").Value([1]), 1e-12);
    }

    [Theory]
    [InlineData("weibull", "tangle:0.8")]
    [InlineData("gamma", "tangle:1.1")]
    [InlineData("lognormal", "median-residual:1.5")]
    [InlineData("log-logistic", "parallel:1.2,2.5")]
    public void Derivatives_agree_with_differences_of_the_value(string distribution, string word)
    {
        const double Step = 1e-4;
        (TargetFunction function, Random random, double[] jet) = (Bind(distribution, word), new(5), new double[6]);
        for (int trial = 0; trial < 5; trial++)
        {
            (double a, double b) = (1.5 + random.NextDouble(), 1.1 + random.NextDouble());
            double At(int i, int j) => function.Value([a + i * Step, b + j * Step]);
            double[] expected =
            [
                At(0, 0), (At(1, 0) - At(-1, 0)) / (2 * Step), (At(0, 1) - At(0, -1)) / (2 * Step),
                (At(1, 0) - 2 * At(0, 0) + At(-1, 0)) / (Step * Step), (At(1, 1) - At(1, -1) - At(-1, 1) + At(-1, -1)) / (4 * Step * Step),
                (At(0, 1) - 2 * At(0, 0) + At(0, -1)) / (Step * Step),
            ];
            function.Derivatives([a, b], jet);
            Assert.All(expected.Zip(jet), pair => Assert.Equal(pair.First, pair.Second, 2e-5 * (Abs(pair.First) + Abs(expected[0]))));
        }
    }

    [Fact]
    public void A_target_outside_the_support_is_certain() =>
        Assert.Equal((1, 1), Fit("weibull", new())["series:-1,2"].Interval);

    [Fact]
    public void A_target_is_placed_in_any_model()
    {
        LifeFit fit = Lookup["exponential"].Fit(Ovens.Units, new FitOptions().WithGroups("oven").WithCauses("mode"));

        Near(Exp(-0.2 * 3 * 2), fit.At("oven=hot")["series:2,3"].Value, 1e-7);
        Near(1 - 2 * 0.15, fit.At("oven=hot,mode=wear")["performance-index:2"].Value, 1e-7);
    }

    [Fact]
    public void A_parameter_that_the_distribution_lacks_is_refused_by_name() => Assert.Contains(
        "uses the parameter rate, which weibull lacks",
        Assert.Throws<EBayesException>(() => Fit("weibull", new FitOptions().WithTarget<PerformanceIndex>(1))).Message);

    [Fact]
    public void A_set_has_declared_targets_and_predictions()
    {
        var results = SystemEstimators.Estimate(Sample.TypeII(Times, 20), GammaPrior.With(2, 1));

        Near(Exp(-1.5 * Rate), results.Series.Mle.Value);
        Near(1 - 0.2 * A / B, results.Index.Squared.Bayes.Value);
        Near(B / (A - 1) / 5, results.Future.Squared.Bayes.Value);
        Near(Age + 1 / (8 * Rate), results.Next.Mle.Value);
        Near(8 * (1 - Exp(-0.5 * Rate)), results.Failures.Mle.Value);
    }

    [Fact]
    public void So_has_a_set_with_a_regression()
    {
        var results = OvenSystems.Estimate(Ovens.Units);

        Near(3 * Exp(-0.4) - 2 * Exp(-0.6), results.TwoOfThree(volts: 10).Mle.Value, 1e-7);
        Near(1 / (4 * 0.2), results.Future(volts: 20).Mle.Value, 1e-7);
        Near(2 * (1 - Exp(-1)), results.Failures.Mle.Value, 1e-7);
    }

    /// <summary>The target, with all parameters unknown, or all but that of the first form at some value.</summary>
    private static TargetFunction Bind(string distribution, string word, double others = double.NaN)
    {
        DistributionModel model = Lookup[distribution].Model;
        double[] known =
            [.. model.Parameters.Select((_, i) => double.IsNaN(others) || i == model.Forms[0].Parameter ? double.NaN : others)];
        return Lookup.ReadTarget(model, word).Bind(For(model, known).Model);
    }
}
