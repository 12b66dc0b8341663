using EBayes.Definitions;
using EBayes.Fitting;
using MathNet.Numerics;
using MathNet.Numerics.Integration;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Posteriors;

/// <summary>Hyperpriors on any prior and on several unknowns, against closed forms and plain product rules.</summary>
public class OpenPriorTests
{
    private const double Total = 10.4;
    private static readonly double[] Times = [0.4, 1.1, 1.7, 2.9, 4.3];

    private static FitOptions Under(string hyperprior) => new FitOptions().WithHyperprior(hyperprior)
        .WithMethod(Method.EBayes, Method.Hierarchical, Method.EmpiricalBayes);

    [Fact]
    public void With_a_fixed_shape_and_no_failures_the_average_is_a_logarithm()
    {
        LifeFit fit = Distribution.Of<Exponential>().Fit(Sample.Of([Observation.RunningAt(900, 15)]), Under("1/uniform:500"));
        double log = Math.Log(14_000.0 / 13_500);

        Near(log / 500, fit.By(Method.EBayes)["rate"].Value);
        Near((log - 500 / 14_000.0) / (500 - 13_500 * log), fit.By(Method.Hierarchical)["rate"].Value, 1e-8);
        Near(1 / 14_000.0, fit.By(Method.EmpiricalBayes)["rate"].Value);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void A_beta_prior_on_a_chance_is_averaged_over_both_constants(double failures)
    {
        LifeFit fit = Distribution.Of<BinomialDistribution>().Fit(
            Sample.Complete([failures, 0]), Under("beta~uniform/uniform:1,4").WithKnown("trials", 20));
        double Mean(double a, double b) => (a + failures) / (a + b + 40);
        double Evidence(double a, double b) => SpecialFunctions.Beta(a + failures, b + 40 - failures) / SpecialFunctions.Beta(a, b);

        Near(Average(Mean, (0, 1), (1, 4)), fit.By(Method.EBayes)["p"].Value, 1e-9);
        Near(
            Average((a, b) => Mean(a, b) * Evidence(a, b), (0, 1), (1, 4)) / Average(Evidence, (0, 1), (1, 4)),
            fit.By(Method.Hierarchical)["p"].Value,
            1e-7);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void A_normal_prior_on_a_location_may_have_a_negative_mean()
    {
        LifeFit fit = Distribution.Of<Normal>().Fit(
            Sample.Complete(Times), Under("normal~uniform:-1,1/uniform:0.5,2").WithKnown("sigma", 1));
        static double Mean(double m, double s) => (Total + m / s / s) / (5 + 1 / s / s);
        static double Evidence(double m, double s) => MathNet.Numerics.Distributions.Normal.PDF(m, Math.Sqrt(s * s + 0.2), Total / 5);

        Near(Average(Mean, (-1, 1), (0.5, 2)), fit.By(Method.EBayes)["mu"].Value, 1e-8);
        Near(
            Average((m, s) => Mean(m, s) * Evidence(m, s), (-1, 1), (0.5, 2)) / Average(Evidence, (-1, 1), (0.5, 2)),
            fit.By(Method.Hierarchical)["mu"].Value,
            1e-8);

        // The mean goes to its upper end, and the variance makes up the squared distance from there.
        Near(Mean(1, Math.Sqrt(1.08 * 1.08 - 0.2)), fit.By(Method.EmpiricalBayes)["mu"].Value, 1e-7);
    }

    [Fact]
    public void E_Bayes_follows_priors_that_shrink_to_a_point()
    {
        FitOptions options = new FitOptions().WithHyperprior("normal~1/uniform:20").WithKnown("sigma", 1).WithMethod(Method.EBayes);
        Near(
            2.08 - 1.08 * Math.Atan(20 * Math.Sqrt(5)) / (20 * Math.Sqrt(5)),
            Distribution.Of<Normal>().Fit(Sample.Complete(Times), options)["mu"].Value,
            1e-8);
    }

    [Fact]
    public void A_prior_of_next_to_no_width_pins_the_estimate() => Near(
        1,
        Distribution.Of<Exponential>().Fit(Sample.Complete(Times), new FitOptions().WithPrior("rate", "uniform:1,1.00000000000001"))
            .By(Method.Bayes)["rate"].Value);

    // The two chances add up to 1, and lognormals with one median give a half whatever their spreads.
    [Fact]
    public void E_Bayes_of_a_chance_that_is_an_integral_settles()
    {
        LifeSample sample = LifeSample.OfRows(Times.Concat([0.2, 0.5, 0.6, 0.9]).Select(time => Observation.FailedAt(time)))
            .WithFactor("g", [.. "aaaaabbbb".Select(level => level.ToString())]);
        FitOptions options = new FitOptions().WithGroups("g").WithMethod(Method.EBayes);
        FitOptions shapes = options.WithKnown("scale", 1).WithHyperprior("shape[a]=uniform/uniform:2").WithPrior("shape", "gamma:1,1");
        LifeFit weibull = Distribution.Of<Weibull>().Fit(sample, shapes.WithTarget("exceeds:a,b").WithTarget("exceeds:b,a"));
        LifeFit lognormal = Distribution.Of<Lognormal>().Fit(
            sample, options.WithKnown("mu", 0).WithHyperprior("sigma=1/uniform:1,2").WithTarget("exceeds:a,b"));

        Near(1, weibull["exceeds:a,b"].Value + weibull["exceeds:b,a"].Value, 1e-6);
        Near(0.5, lognormal["exceeds:a,b"].Interval!.Value.Lower, 1e-9);
    }

    [Fact]
    public void An_inverse_gamma_prior_on_a_mean_life_is_a_gamma_prior_on_the_rate()
    {
        const string Ranges = "uniform:1,3/decreasing:4";
        LifeFit scale = Distribution.Of<Weibull>().Fit(Sample.Complete(Times), Under($"inverse-gamma~{Ranges}").WithKnown("shape", 1));
        LifeFit rate = Distribution.Of<Exponential>().Fit(Sample.Complete(Times), Under(Ranges).WithTarget("mean"));

        Near((Total + 4.0 / 3) * Math.Log(7.0 / 5) / 2, scale.By(Method.EBayes)["scale"].Value);
        foreach (Method method in (Method[])[Method.Hierarchical, Method.EmpiricalBayes])
            Near(rate.By(method)["mean"].Value, scale.By(method)["scale"].Value, 1e-7);
    }

    [Fact]
    public void A_constant_may_be_a_bound_of_the_prior()
    {
        FitOptions options = new FitOptions().WithHyperprior("uniform~0/uniform:0.5,2").WithMethod(Method.EBayes);
        Estimate rate = Distribution.Of<Exponential>().Fit(Sample.Complete(Times), options)["rate"];
        static double Mass(int shape, double below) => SpecialFunctions.GammaLowerRegularized(shape, Total * below);

        Near(Average((_, b) => 6 / Total * Mass(7, b) / Mass(6, b), (0, 1), (0.5, 2)), rate.Value, 1e-8);
        double lower = rate.Interval!.Value.Lower;
        Near(0.025, Average((_, b) => Mass(6, lower) / Mass(6, b), (0, 1), (0.5, 2)), 1e-6);
    }

    [Fact]
    public void Two_hyperpriors_average_over_all_four_constants()
    {
        LifeFit fit = Distribution.Of<Weibull>().Fit(
            Sample.Complete(Times), Under("shape=uniform:2,3/uniform:1,2+scale=lognormal~uniform:0.5,1/uniform:0.4,0.6"));
        (double K, double LogScale, double Likelihood)[] grid =
        [
            .. from k in Enumerable.Range(-24, 42).Select(i => Math.Exp(i / 8.0))
               from log in Enumerable.Range(-30, 75).Select(i => i / 12.0)
               select (k, log, Times.Aggregate(1.0, (all, x) => all * MathNet.Numerics.Distributions.Weibull.PDF(k, Math.Exp(log), x))),
        ];
        GaussLegendreRule rule = new(0, 1, 4);
        (double Weight, double Evidence, double Mean)[] nodes =
        [
            .. from index in Enumerable.Range(0, 256)
               let at = new[] { index % 4, index / 4 % 4, index / 16 % 4, index / 64 }
               let u = Array.ConvertAll(at, rule.GetAbscissa)
               let masses = Array.ConvertAll(grid, each => each.Likelihood * each.K
                   * MathNet.Numerics.Distributions.Gamma.PDF(2 + u[0], 1 + u[1], each.K)
                   * MathNet.Numerics.Distributions.Normal.PDF(0.5 + u[2] / 2, 0.4 + u[3] / 5, each.LogScale))
               select (at.Aggregate(1.0, (all, i) => all * rule.GetWeight(i)), masses.Sum(),
                   masses.Zip(grid, (mass, each) => mass * each.K).Sum() / masses.Sum()),
        ];

        Near(nodes.Sum(node => node.Weight * node.Mean), fit.By(Method.EBayes)["shape"].Value, 2e-6);
        Near(
            nodes.Sum(node => node.Weight * node.Evidence * node.Mean) / nodes.Sum(node => node.Weight * node.Evidence),
            fit.By(Method.Hierarchical)["shape"].Value,
            2e-6);
        Assert.All(fit.Estimates, each => Assert.NotNull(each.Estimate.Interval));
    }

    // A target of two rates ties the three groups into one request, which is then sampled. Each rate alone has its closed form.
    [Fact]
    public void Beyond_two_unknowns_the_draws_agree_with_the_independent_parts()
    {
        LifeSample sample = LifeSample.OfRows(Times.Concat([0.2, 0.5, 0.6, 0.9, 2, 3, 7]).Select(time => Observation.FailedAt(time)))
            .WithFactor("g", [.. "aaaaabbbbccc".Select(level => level.ToString())]);
        LifeFit fit = Distribution.Of<Exponential>().Fit(
            sample, Under("rate=uniform:1,2/uniform:0.5,2").WithGroups("g").WithTarget("exceeds:a,b").WithDraws(4000));
        LifeFit pair = Distribution.Of<Exponential>().Fit(
            sample, Under("rate=uniform:1,2/uniform:0.5,2").WithGroups("g").WithTarget("exceeds:a,b").WithKnown("rate[c]", 1));

        Near(6.5 * Math.Log(12.4 / 10.9) / 1.5, fit.By(Method.EBayes)["rate[a]"].Value);
        foreach (Method method in (Method[])[Method.EBayes, Method.Hierarchical, Method.EmpiricalBayes])
        {
            Estimate sampled = fit.By(method)["exceeds:a,b"];
            Assert.Equal(pair.By(method)["exceeds:a,b"].Value, sampled.Value, 4 * sampled.MonteCarloError!.Value);
        }
    }

    [Fact]
    public void Empirical_Bayes_beats_every_constant_on_a_grid()
    {
        Random random = new(5);
        for (int trial = 0; trial < 25; trial++)
        {
            (int failures, double unit) = (1 + random.Next(30), Math.Pow(10, random.Next(-4, 5)));
            (double a, double b) = (0.1 + 5 * random.NextDouble(), unit * Math.Pow(10, 3 * random.NextDouble() - 2));
            double[] times = [.. Enumerable.Range(0, failures).Select(_ => -unit * Math.Log(random.NextDouble()))];
            double Evidence(double shape, double rate) => SpecialFunctions.GammaLn(failures + shape) - SpecialFunctions.GammaLn(shape)
                + shape * Math.Log(rate) - (failures + shape) * Math.Log(times.Sum() + rate);
            LifeFit fit = Distribution.Of<Exponential>().Fit(Sample.Complete(times), new FitOptions()
                .WithHyperprior(FormattableString.Invariant($"uniform:{a}/uniform:{b}")).WithMethod(Method.EmpiricalBayes));

            double[] chosen = Assert.Single(fit.Result.ChosenPriors).Prior.Constants.ToArray();
            double best =
                (from i in Enumerable.Range(1, 60) from j in Enumerable.Range(1, 60) select Evidence(a * i / 60, b * j / 60)).Max();
            Assert.True(Evidence(chosen[0], chosen[1]) >= best - 1e-10 && chosen[0] <= a && chosen[1] <= b);
            Near((failures + chosen[0]) / (times.Sum() + chosen[1]), fit["rate"].Value);
        }
    }

    [Fact]
    public void Empirical_Bayes_is_undefined_where_the_best_prior_degenerates()
    {
        FitOptions options = new FitOptions().WithMethod(Method.EmpiricalBayes);
        LifeFit none = Distribution.Of<Exponential>().Fit(Sample.Of([Observation.RunningAt(9)]), options.WithHyperprior("uniform/uniform"));
        LifeFit point = Distribution.Of<Normal>().Fit(
            Sample.Complete(Times), options.WithHyperprior("normal~uniform:5/uniform").WithKnown("sigma", 1));

        Assert.Contains("improper or a single point", none["rate"].Reason);
        Assert.Contains("improper or a single point", point["mu"].Reason);
    }

    [Fact]
    public void A_gamma_prior_on_a_probability_is_warned_of() => Assert.Contains(
        "p is a probability",
        Assert.Single(Distribution.Of<GeometricDistribution>().Fit(
            Sample.Complete([1, 4, 0]), new FitOptions().WithHyperprior("uniform/uniform:2")).Warnings));

    [Theory]
    [InlineData("beta~0/uniform", "u is 0")]
    [InlineData("uniform:-1,1/uniform", "the bounds of shape")]
    [InlineData("uniform~uniform:2/uniform:1,3", "always be below")]
    [InlineData("uniform~-2/uniform:-1,3", "has no mass where rate")]
    [InlineData("beta~uniform", "prior's u and for its v")]
    [InlineData("rate=1/uniform+rate=2/uniform", "twice")]
    [InlineData("uniform/0", "is improper")]
    public void A_wrong_hyperprior_is_refused(string word, string reason) => Assert.Contains(
        reason, Assert.Throws<EBayesException>(() => Distribution.Of<Exponential>().Fit(Sample.Complete(Times), Under(word))).Message);

    [Fact]
    public void A_set_has_the_same_estimates_as_the_words()
    {
        LifeFit fit = Distribution.Of<Weibull>().Fit(
            Sample.Complete(Times), Under("shape=2/uniform:1,2+scale=inverse-gamma~uniform:2,3/4").WithLoss("balanced:0.3,linex:1"));
        JointSet.Results<Estimate> set = JointSet.Estimate(Sample.Complete(Times));

        Assert.Equal(
            [fit.By(Method.EBayes)["shape"].Value, fit.By(Method.EmpiricalBayes)["shape"].Value],
            [set.Shape.BalancedLinex.Both.Value, set.Shape.BalancedLinex.BothEmpiricalBayes.Value],
            (first, second) => Math.Abs(first - second) < 1e-6);
    }

    private static double Average(Func<double, double, double> f, (double From, double To) a, (double From, double To) b) =>
        GaussLegendreRule.Integrate(f, a.From, a.To, b.From, b.To, 32) / (a.To - a.From) / (b.To - b.From);
}

[Estimators<Weibull>, WithLoss<Linex>(1, Balance = 0.3), WithMethod(Method.EBayes, Method.EmpiricalBayes)]
[WithHyperprior<Uniform, Uniform>(Name = "Both", Parameter = "shape", Shape = [2, 2], Rate = [1, 2])]
[WithHyperprior<Uniform, Uniform>(Name = "Both", Parameter = "scale", Prior = typeof(InverseGammaPrior), Shape = [2, 3], Rate = [4, 4])]
public static partial class JointSet;
