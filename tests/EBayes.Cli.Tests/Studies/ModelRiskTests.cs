using System.Text.Json;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace EBayes.Cli.Tests.Studies;

/// <summary>Studies of regressions, groups and causes, against theory and against a simulation that shares no code with them.</summary>
public class ModelRiskTests
{
    private const string Regression = """
        distribution = "lognormal"
        regress = ["mu ~ x"]
        truth = { sigma = 0.8, mu.intercept = 3, mu.x = -0.5 }
        plans = ["complete:6@x=1 + complete:3@x=2 + complete:3@x=4"]
        at = ["x=0.5", "x=2.5"]
        replications = 6000

        """;

    private const string Groups = """
        distribution = "exponential"
        by = "lot"
        truth = { "rate[a]" = 2, "rate[b]" = 0.5 }
        plans = ["type2:20,12@lot=a + progressive:2,0,0,1,0,0,0,3@lot=b"]
        replications = 6000

        """;

    private const string Causes = """
        distribution = "exponential"
        causes = ["wear", "surge"]
        truth = { "rate[wear]" = 3, "rate[surge]" = 1 }
        plans = ["type2:60,50"]
        replications = 3000

        """;

    [Fact]
    public void A_lognormal_regression_has_the_risks_of_normal_theory()
    {
        // There are 12 units, whose x has the mean 2 and the sum of squares 18.
        JsonElement[] rows = Regression.With("targets = [\"acceleration-factor\"]").Rows();
        rows.Of("mu.x").Estimates("bias", 0);
        rows.Of("mu.x").Estimates("mse", 0.64 / 18);
        rows.Of("mu", "x=0.5").Estimates("mse", 0.64 * (1.0 / 12 + 2.25 / 18));
        rows.Of("sigma").Estimates("bias", 0.8 * (Math.Sqrt(2.0 / 12) * SpecialFunctions.Gamma(5.5) / SpecialFunctions.Gamma(5) - 1));

        JsonElement factor = rows.Of("acceleration-factor", "x=2.5");
        Assert.Equal(Math.E, factor.Get("truth"), 1e-12);
        factor.Estimates("bias", Math.E * (Math.Exp(2 * 0.64 / 18) - 1));
    }

    [Theory]
    [InlineData("wald")]
    [InlineData("profile")]
    public void An_interval_for_a_slope_covers_as_Students_t_says(string interval)
    {
        const double ChiSquared = 3.841458820694124;
        double t = Math.Sqrt(10 * (interval == "wald" ? ChiSquared / 12 : Math.Exp(ChiSquared / 12) - 1));
        Regression.With($"intervals = [\"{interval}\"]").With("at = []").Rows("--replications", "3000").Of("mu.x")
            .Estimates("coverage", 2 * StudentT.CDF(0, 1, 10, t) - 1);
    }

    [Fact]
    public void Exponential_groups_have_the_risks_of_their_gamma_pivots()
    {
        JsonElement[] rows = Groups.With("targets = [\"mean\", \"exceeds:a,b\"]").Rows();
        rows.Of("rate[a]").Estimates("bias", 2.0 / 11);
        rows.Of("rate[b]").Estimates("mse", 0.25 * 10 / (7 * 6));
        rows.Of("mean", "lot=b").Estimates("mse", 4.0 / 8);

        // The first group's share of the two pivots is Beta(12, 8), and the estimate is a ratio of the two rates.
        Assert.Equal(0.2, rows.Of("exceeds:a,b").Get("truth"), 1e-9);
        rows.Of("exceeds:a,b").Estimates(
            "bias", Integrate.OnClosedInterval(b => Beta.PDF(12, 8, b) * 4 * b / (4 * b + 24 * (1 - b)), 0, 1) - 0.2);
    }

    [Fact]
    public void Each_level_draws_its_own_truth_from_a_prior_and_has_its_Bayes_risk()
    {
        JsonElement[] rows = Groups.With("truth = { rate = \"gamma:5,2\" }").With("priors = { rate = \"gamma:5,2\" }")
            .With("intervals = [\"equal-tail\"]").With("level = 0.8").With("methods = [\"bayes\"]").Rows("--replications", "3000");
        rows.Of("rate[a]", method: "bayes").Estimates("mse", 7.5 / (5 + 12 + 1));
        rows.Of("rate[b]", method: "bayes").Estimates("mse", 7.5 / (5 + 8 + 1));
        rows.Of("rate[b]", method: "bayes").Estimates("coverage", 0.8);
    }

    [Fact]
    public void Exponential_causes_split_their_failures_binomially()
    {
        JsonElement[] rows = Causes.With("targets = [\"share\"]").Rows();
        Assert.Equal(0.25, rows.Of("share", "cause=surge").Get("truth"), 1e-9);
        rows.Of("share", "cause=surge").Estimates("mse", 0.25 * 0.75 / 50);

        // The count is independent of the total time on test, which is Gamma(50, 4).
        rows.Of("rate[surge]").Estimates("mse", (50 * 0.25 * 0.75 + 12.5 * 12.5) * 16 / (49 * 48) - 2 * 12.5 * 4 / 49 + 1);
    }

    [Fact]
    public void A_cause_or_an_arm_that_sees_no_failure_has_no_estimate_that_often()
    {
        static void Fails(JsonElement row, double chance) =>
            Assert.Equal(chance, row.Get("failed") / (row.Get("failed") + row.Get("used")), 4 * Math.Sqrt(chance * (1 - chance) / 3000));

        Fails(Causes.With("plans = [\"type2:10,6\"]").Rows().Of("rate[surge]"), Math.Pow(0.75, 6));
        JsonElement[] rows = Groups.With("plans = [\"complete:9@lot=a + type1:10,0.2@lot=b\"]").Rows("--replications", "3000");
        Fails(rows.Of("rate[b]"), Math.Exp(-1));
        Fails(rows.Of("rate[a]"), 0);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Arms_with_causes_match_a_simulation_unit_by_unit(bool isPlain)
    {
        JsonElement[] rows = """
            distribution = "weibull"
            by = "lot"
            causes = ["wear", "surge"]
            shared = ["scale"]
            known = { "shape[a,wear]" = 3, "shape[b,wear]" = 3, "shape[a,surge]" = 0.7, "shape[b,surge]" = 1 }
            truth = { scale = 2 }
            plans = ["type1:8,1.5@lot=a + type2:6,4@lot=b"]
            replications = 4000
            """.Rows(isPlain ? ["--plain"] : []);

        Random random = new(5);
        double[] errors = [.. Enumerable.Range(0, 8000).Select(_ => NaiveScale(random) - 2)];
        foreach ((string field, double[] values) in new[] { ("bias", errors), ("mse", Array.ConvertAll(errors, error => error * error)) })
            Assert.Equal(values.Average(), rows.Of("scale").Get(field), 4 * Math.Sqrt(1.5) * rows.Of("scale").Get($"{field}Mcse"));
    }

    [Fact]
    public void Every_method_estimates_a_regression()
    {
        JsonElement[] rows = Regression.With("at = []").With("priors = { \"mu.*\" = \"normal:0,100\", sigma = \"gamma:2,2\" }")
            .With("methods = [\"mle\", \"bayes\", \"lindley\", \"tierney-kadane\", \"mcmc\"]").With("draws = 2000")
            .With("reference = \"mle\"").Rows("--replications", "12");

        // Under so flat a prior the posterior mean of a coefficient is its least-squares estimate.
        foreach (string method in (string[])["bayes", "lindley", "mcmc"])
            Assert.Equal(1, rows.Of("mu.x", method: method).Get("efficiency"), 0.3);
        Assert.Equal(rows.Of("sigma", method: "bayes").Get("mean"), rows.Of("sigma", method: "tierney-kadane").Get("mean"), 0.04);
    }

    [Fact]
    public void A_bootstrap_repeats_the_arms_and_has_the_width_of_normal_theory()
    {
        // The resampled slopes are normal, with the sample's own sigma over the root of 18.
        JsonElement[] rows = Regression.With("at = []").With("intervals = [\"bootstrap\"]").Rows("--replications", "8");
        Assert.Equal(2 * 1.96 * rows.Of("sigma").Get("mean") / Math.Sqrt(18), rows.Of("mu.x").Get("width"), 0.02);
    }

    [Fact]
    public void A_cured_share_is_a_binomial_proportion_once_all_others_have_failed()
    {
        JsonElement[] rows = """
            distribution = "cure:exponential"
            by = "arm"
            known = { rate = 1 }
            truth = { "cured[c]" = 0.3, "cured[t]" = 0.5 }
            plans = ["type1:60,40@arm=c + type1:40,40@arm=t"]
            replications = 2000
            """.Rows();
        rows.Of("cured[c]").Estimates("mse", 0.3 * 0.7 / 60);
        rows.Of("cured[t]").Estimates("mse", 0.5 * 0.5 / 40);
    }

    /// <summary>Gives each unit a life for each cause, and solves the score equation of the one scale.</summary>
    private static double NaiveScale(Random random)
    {
        List<(double Time, double Shape)> exposures = [];
        double shapes = 0;
        foreach ((int units, double surge) in new[] { (8, 0.7), (6, 1.0) })
        {
            (double Time, double Shape) Life(double shape) => (2 * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / shape), shape);
            (double Time, double Shape)[] firsts =
                [.. Enumerable.Range(0, units).Select(_ => new[] { Life(3), Life(surge) }.Min()).Order()];
            double stop = units == 8 ? 1.5 : firsts[3].Time;
            shapes += firsts.Where(first => first.Time <= stop).Sum(first => first.Shape);
            exposures.AddRange(firsts.SelectMany(first => new[] { (Math.Min(first.Time, stop), 3), (Math.Min(first.Time, stop), surge) }));
        }

        return MathNet.Numerics.RootFinding.Brent.FindRoot(
            scale => exposures.Sum(each => each.Shape * Math.Pow(each.Time / scale, each.Shape)) - shapes, 0.01, 100);
    }
}
