using System.Text.Json;

namespace EBayes.Cli.Tests.Models;

/// <summary>Declarations as papers print them, through <c>--model</c>. The figures that are no formula are from mpmath or R.</summary>
public sealed class LiteratureTests : IDisposable
{
    private const string Source = """
        using static System.Math;

        [Distribution] public partial class Xgamma
        {
            public static double Pdf([Positive] double x, [Positive] double t) => t * t / (1 + t) * (1 + t / 2 * x * x) * Exp(-t * x);
        }

        [Distribution] public partial class BetaPrime
        {
            public static double Pdf([Positive] double x, [Positive] double b) => b * (b + 1) * x * Pow(1 + x, -b - 2);
        }

        [Distribution] public partial class PowerLomax
        {
            public static double Survival([Positive] double x, [Positive] double alpha, [Positive] double power, [Positive] double scale)
                => Pow(1 + Pow(x / scale, power), -alpha);
        }

        [Distribution] public partial class Transmuted
        {
            public static double Cdf([Positive] double x, [Positive] double rate, double l)
                => (1 - Exp(-rate * x)) * (1 + l * Exp(-rate * x));
        }

        [Distribution] public partial class LinearHazard
        {
            public static double Survival([Positive] double x, [Positive] double a, [Positive] double b) => Exp(-a * x - b / 2 * x * x);
        }

        [Loss] public partial class Balanced
        {
            public static double Loss(double d, double t, double w, double d0) => w * Pow(d - d0, 2) + (1 - w) * Pow(d - t, 2);
        }

        [Loss] public partial class ModifiedLinex
        {
            public static double Loss(double d, double t, double c) => Exp(c * (d / t - 1)) - c * (d / t - 1) - 1;
        }

        [Hyperprior] public partial class Triangular
        {
            public static double Density(double u) => 2 - 4 * Abs(u - 0.5);
        }
        """;

    /// <summary>Eight failures in a total time of 35.4.</summary>
    private const string Lives = "0.4\n1.1\n1.9\n2.6\n3.2\n3.9\n4.7\n5.6\n6+\n6+\n";

    private readonly ScratchFolder folder = new();

    [Fact]
    public void A_density_alone_is_fitted_under_censoring()
    {
        JsonElement rows = Fit(Lives, "--dist xgamma --prior t=gamma:2,3");
        Assert.Equal(0.566394357527646, Value(rows[0]), 1e-10);
        Assert.Equal(0.125920798502467, rows[0].GetProperty("standardError").GetDouble(), 1e-10);
        Assert.Equal(0.573457033427801, Value(rows[1]), 1e-9);
    }

    [Fact]
    public void Three_unknowns_are_fitted_together()
    {
        JsonElement rows = Fit("0.4\n1.1\n1.9\n2.6\n3.2\n3.9\n4.7\n5.6\n6.8\n8.3\n10.5\n14.2\n21\n45\n", "--dist power-lomax");
        Assert.Equal([1.508841, 1.336374, 7.886331], rows.EnumerateArray().Select(row => Math.Round(Value(row), 6)));
    }

    [Fact]
    public void A_heavy_tail_known_only_by_its_density_has_a_mean_exactly_where_theory_says()
    {
        Assert.Contains("no finite mean", Fit(Lives, "--dist beta-prime --target mean")[1].GetProperty("undefined").GetString());
        JsonElement rows = Fit("0.3\n0.9\n1.4\n2\n4\n", "--dist beta-prime --target mean");
        Assert.Equal(2 / (Value(rows[0]) - 1), Value(rows[1]), 1e-7);
    }

    [Fact]
    public void A_balanced_loss_weighs_its_anchor_against_the_posterior_mean()
    {
        JsonElement rows = Fit(Lives, "--dist exponential --prior rate=gamma:2,3 --hyperprior uniform/uniform:2 --loss balanced:0.3,0.5");
        Assert.Equal(0.15 + 0.7 * 10 / 38.4, Value(rows[1]), 1e-12);
        Assert.Equal(0.15 + 0.7 * 8.5 * Math.Log(37.4 / 35.4) / 2, Value(rows[2]), 1e-11);
    }

    [Fact]
    public void A_loss_with_no_rule_is_named_where_its_expectation_is_infinite() => Assert.Contains(
        "the loss modified-linex:1 outgrows a tail of the posterior of rate",
        Fit(Lives, "--dist exponential --prior rate=gamma:2,3 --loss modified-linex:1")[1].GetProperty("undefined").GetString());

    [Fact]
    public void A_hyperprior_with_a_corner_serves_both_of_its_methods()
    {
        JsonElement rows = Fit(Lives, "--dist exponential --hyperprior uniform/triangular:2 --method e-bayes --method hierarchical");
        Assert.Equal(0.233545866417314, Value(rows[0]), 1e-11);
        Assert.Equal(0.235030844055514, Value(rows[1]), 1e-9);
    }

    [Fact]
    public void A_hyperprior_may_reach_shape_0_where_the_likelihood_does_not_vanish_with_the_parameter()
    {
        JsonElement rows = Fit(Lives, "--dist linear-hazard --prior a=gamma:2,2 --hyperprior b=increasing/uniform:1,3 --method e-bayes");
        Assert.Equal(0.202364785, Value(rows[0]), 1e-6);
    }

    [Fact]
    public void The_higher_of_two_maxima_is_found()
    {
        // The other is at rate = 0.121, l = −0.253.
        JsonElement rows = Fit(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "bladder-remission.csv")), "--dist transmuted");
        Assert.Equal([0.061171, 0.861699], rows.EnumerateArray().Select(row => Math.Round(Value(row), 6)));
    }

    [Fact]
    public void A_maximum_at_which_the_formula_is_no_distribution_is_no_estimate() => Assert.Contains(
        "no distribution", Fit("1\n1.5\n2\n2.5\n3\n4\n5\n", "--dist transmuted")[0].GetProperty("undefined").GetString());

    [Fact]
    public void A_truth_with_which_the_formula_is_no_distribution_is_refused()
    {
        string study = folder.Write(
            "study.toml", "distribution = 'transmuted'\ntruth = { rate = 1, l = 1.5 }\nplans = ['complete:20']\nreplications = 10");
        Run run = Run.Tool("simulate", study, "--model", folder.Write("Literature.cs", Source));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("transmuted is no distribution with these true values", run.Error);
    }

    public void Dispose() => folder.Dispose();

    private static double Value(JsonElement row) => row.GetProperty("value").GetDouble();

    private JsonElement Fit(string data, string flags)
    {
        string model = folder.Write("Literature.cs", Source);
        Run run = Run.WithInput(data, ["fit", "-", "--model", model, "--format", "json", .. flags.Split(' ')]);
        Assert.True(run.ExitCode is 0 or 3, run.Error);
        return run.Json.GetProperty("estimates");
    }
}
