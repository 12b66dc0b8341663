using System.Text.Json;

namespace EBayes.Cli.Tests.Fitting;

public sealed class CountFitTests : IDisposable
{
    private const string Defects = "defects\n2\n0\n3\n1\n1\n4\n0\n2\n";
    private const string NoFailures = "failures,trials\n0,12\n0,20\n0,8\n";
    private const string Doses = "failures,trials,dose\n2,10,0\n3,10,0\n15,20,1\n";

    private readonly ScratchFolder folder = new();

    [Fact]
    public void A_gamma_prior_on_a_Poisson_rate_has_a_closed_form()
    {
        JsonElement[] rows = Rows(Defects, "--dist poisson --prior rate=gamma:2,1 --target mean --target reliability:0");

        // The posterior is Gamma(15, 9), under which the mean of exp(−rate) is (9 / 10)^15.
        Near([13.0 / 8, 15.0 / 9, 13.0 / 8, 15.0 / 9, 1 - Math.Exp(-13.0 / 8), 1 - Math.Pow(0.9, 15)], rows);
        Assert.Equal(Math.Sqrt(13) / 8, rows[0].GetProperty("standardError").GetDouble(), 1e-12);
        Assert.Contains("closed", rows[1].ToString());
    }

    /// <summary>The posterior is Beta(1, 43), whose quantile at q is 1 − (1 − q)^(1/43).</summary>
    [Fact]
    public void With_no_failures_only_a_prior_gives_an_estimate()
    {
        JsonElement[] rows = Rows(NoFailures, "--dist binomial --value failures --prior p=beta:1,3 --loss squared --loss absolute");

        Assert.Contains("every count is 0", rows[0].ToString());
        Near([1.0 / 44, 1 - Math.Pow(0.5, 1.0 / 43)], rows[1..]);
        Assert.Equal(1 - Math.Pow(0.025, 1.0 / 43), rows[1].GetProperty("upper").GetDouble(), 1e-10);
        Assert.Contains("closed", rows[1].ToString());
    }

    /// <summary>The likelihood is p^8 (1 − p)^13, and entropy loss gives 1 / E[1/p].</summary>
    [Fact]
    public void A_flat_prior_on_a_geometric_chance_is_a_beta() =>
        Near([8.0 / 21, 8.0 / 22], Rows(Defects, "--dist geometric --prior p=uniform:0,1 --loss entropy"));

    // For geometric counts, P(A > B) = Σ p_b q_b^k q_a^(k + 1). Here p_a = 1/4 and p_b = 1/2.
    [Fact]
    public void One_count_exceeds_another_by_a_sum() =>
        Near([0.25, 0.5, 0.6], Rows("k,lot\n2,a\n4,a\n0,b\n2,b\n", "--dist geometric --value k --by lot --target exceeds:a,b"));

    // The maximum is that of optim in R.
    [Fact]
    public void A_power_of_the_count_has_derivatives_at_0()
    {
        string model = folder.Write("Discrete.cs", """
            [Distribution] public partial class Discrete
            {
                public static double Pmf(double k, [UnitInterval] double q, [Positive] double b) =>
                    Math.Pow(q, Math.Pow(k, b)) - Math.Pow(q, Math.Pow(k + 1, b));
            }
            """);
        Run run = Run.WithInput("k\n0\n2\n1\n5\n7\n4\n9\n0\n", "fit", "-", "--model", model, "--dist", "discrete", "--format", "json");
        Assert.Equal(-19.026838, run.Json.GetProperty("logLikelihood").GetDouble(), 1e-6);
    }

    [Theory]
    [InlineData("--records", "upper")]
    [InlineData("--first-failure", "3")]
    public void Sampling_that_rules_out_ties_is_refused(string flag, string value) =>
        Assert.Contains("allow no ties", Run.WithInput("k\n1\n3\n4\n", "fit", "-", "--dist", "geometric", flag, value).Error);

    [Fact]
    public void A_binomial_regression_is_logistic() =>
        Near([-Math.Log(3), 2 * Math.Log(3)], Rows(Doses, "--dist binomial --value failures --regress p~dose"));

    [Fact]
    public void Each_group_has_its_own_beta_posterior() => Near(
        [6.0 / 22, 16.0 / 22], Rows(Doses, "--dist binomial --value failures --by dose --prior p=beta:1,1 --method bayes"));

    /// <summary>A count known only to be above k adds (1 − p)^(k + 1).</summary>
    [Fact]
    public void A_censored_count_is_above_its_value() =>
        Near([2.0 / (2 + 4 + 1 + 6)], Rows("time,status\n1,1\n3,1\n0,0\n5,0\n", "--dist geometric"));

    /// <summary>Given that it is above 0, a geometric count is 1 more than a geometric one.</summary>
    [Fact]
    public void An_entry_of_zero_truncates_the_zeros() =>
        Near([4.0 / 8], Rows("time,from\n1,0\n2,0\n1,0\n4,0\n", "--dist geometric --entry from"));

    [Theory]
    [InlineData("time\n1\n2.5\n3\n", "fit --dist poisson", "line 3: the count is 2.5, but poisson needs whole numbers from 0 up")]
    [InlineData("time\n1\n-1\n3\n", "fit --dist poisson", "line 3: the count is -1")]
    [InlineData("time\n1\n7\n", "fit --dist binomial --known trials=5", "is 7, but binomial needs whole numbers from 0 to 5")]
    [InlineData("time,trials\n1,12\n21,20\n", "fit --dist binomial", "line 3: the count is 21, but trials is only 20")]
    [InlineData("time,trials\n1,12\n2,7.5\n", "fit --dist binomial", "line 3: trials is 7.5, but binomial needs it to be a whole number")]
    [InlineData("time,from\n1,0\n0,0\n", "fit --dist poisson --entry from", "line 3: the count is 0, but must be above its entry")]
    [InlineData(Defects, "fit --dist cure:poisson", "poisson is for counts")]
    [InlineData(Defects, "compare --dist poisson --dist weibull", "cannot be compared")]
    public void Bad_input_is_refused_with_its_place_and_cause(string data, string command, string cause)
    {
        var run = Run.WithInput(data, [.. command.Split(' '), "-"]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    /// <summary>The largest gap is at 0 for the geometric, whose chance of that is 8/21 where a quarter were seen.</summary>
    [Fact]
    public void Counts_are_compared_and_reported_by_their_frequencies()
    {
        string page = folder.PathOf("counts.html");

        var run = Run.WithInput(Defects, "compare", "-", "--dist", "geometric", "--dist", "poisson", "--report", page);

        Assert.Contains("Recommended: poisson(rate = 1.62500)", run.Output);
        Assert.Matches("geometric .* 0.131", run.Output);
        Assert.DoesNotContain("B10", run.Output + run.Error + File.ReadAllText(page));
        Assert.Contains("expected under geometric", File.ReadAllText(page));
    }

    [Fact]
    public void The_report_of_zero_failures_shows_the_posterior()
    {
        string page = folder.PathOf("zero.html");

        Run.WithInput(NoFailures, "fit", "-", "--dist", "binomial", "--value", "failures", "--prior", "p=beta:1,3", "--report", page);

        Assert.All(["Frequencies", "Prior against posterior", "0.01599"], text => Assert.Contains(text, File.ReadAllText(page)));
    }

    /// <summary>With x failures in 30 trials the estimate is (x + 1) / 33, whose bias is (1 − 3p) / 33.</summary>
    [Fact]
    public void A_study_of_pass_and_fail_data_has_the_exact_bias_and_error()
    {
        string study = folder.Write("study.toml", """
            distribution = "binomial"
            truth = { p = 0.2 }
            priors = { p = "beta:1,2" }
            methods = ["bayes"]
            plans = ["complete:2@trials=5 + complete:1@trials=20"]
            replications = 4000
            """);

        JsonElement row = Run.Tool("simulate", study, "--format", "json").Json.GetProperty("results")[0];

        Assert.Equal(0.4 / 33, row.GetProperty("bias").GetDouble(), 0.004);
        Assert.Equal((30 * 0.16 + 0.16) / (33 * 33), row.GetProperty("mse").GetDouble(), 0.0004);
    }

    [Fact]
    public void A_plan_that_stops_at_a_failure_is_refused_for_counts()
    {
        string study = folder.Write("study.toml", """
            distribution = "poisson"
            truth = { rate = 2 }
            plans = ["type2:10,5"]
            replications = 10
            """);

        Assert.Contains("poisson is for counts, which may tie", Run.Tool("simulate", study).Error);
    }

    public void Dispose() => folder.Dispose();

    private static JsonElement[] Rows(string data, string flags) =>
        [.. Run.WithInput(data, ["fit", "-", "--format", "json", .. flags.Split(' ')]).Json.GetProperty("estimates").EnumerateArray()];

    private static void Near(double[] expected, JsonElement[] rows) =>
        Assert.Equal(expected, rows.Select(row => row.GetProperty("value").GetDouble()), (one, other) => Math.Abs(one - other) < 1e-8);
}
