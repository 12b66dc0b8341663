using System.Text.Json;
using static EBayes.Cli.Tests.Studies.Examples;

namespace EBayes.Cli.Tests.Studies;

public class SimulateTests
{
    /// <summary>Bayes under the prior 1/θ gives r/T, as ML does, under squared loss, and (r − 1)/T under entropy loss.</summary>
    private static readonly string Multiples =
        Exponential.With("priors = { rate = \"gamma:0,0\" }").With("losses = [\"squared\", \"entropy\"]");

    [Fact]
    public void Each_row_of_a_grid_names_its_condition_and_has_that_conditions_risk()
    {
        JsonElement[] rows = Exponential.With("truth = { rate = [1, 3] }").With("plans = [\"type2:20,12\", \"complete:30\"]").Rows();
        (double Rate, int Failures)[] conditions = [(1, 12), (1, 30), (3, 12), (3, 30)];
        Assert.Equal(conditions.Length, rows.Length);
        foreach ((JsonElement row, (double rate, int r)) in rows.Zip(conditions))
        {
            Assert.Equal(rate, row.GetProperty("condition").Get("rate"));
            Assert.Equal(rate, row.Get("truth"));
            Assert.Equal(20000, row.Get("used"));
            row.Estimates("bias", rate / (r - 1));
            row.Estimates("mse", Mse(r, r, rate));
        }
    }

    [Fact]
    public void Known_values_and_priors_are_axes_too()
    {
        JsonElement[] rows = """
            distribution = "gumbel-type2"
            truth = { beta = 1 }
            known = { alpha = [0.7, 2] }
            priors = { beta = ["gamma:1,1", "gamma:2,1"] }
            plans = ["complete:10"]
            methods = ["bayes"]
            """.Rows("--replications", "10");
        Assert.Equal(
            [(0.7, "gamma:1,1"), (0.7, "gamma:2,1"), (2, "gamma:1,1"), (2, "gamma:2,1")],
            rows.Select(row => row.GetProperty("condition"))
                .Select(each => (each.Get("alpha"), each.GetProperty("priors.beta").GetString())));

        // On the same samples, (10 + 2)/(T + 1) is 12/11 of (10 + 1)/(T + 1).
        Assert.Equal(12.0 / 11, rows[1].Get("mean") / rows[0].Get("mean"), 1e-12);
    }

    [Fact]
    public void Adding_conditions_changes_no_other_rows_bytes()
    {
        string[] few = [.. Multiples.Rows().Select(row => row.GetRawText())];
        JsonElement[] many = Multiples.With("truth = { rate = [5, 2.0] }").With("plans = [\"complete:7\", \"type2:20,12\"]").Rows();
        Assert.Equal(few, many[^few.Length..].Select(row => row.GetRawText()));
    }

    [Fact]
    public void Adding_estimators_moves_another_row_only_by_rounding() =>
        Assert.Equal(Exponential.Rows()[0].Get("mse"), Multiples.Rows()[0].Get("mse"), 1e-11);

    [Fact]
    public void A_truth_drawn_from_the_prior_gives_the_Bayes_risk()
    {
        // The posterior mean's Bayes risk is E[θ²]/(a + r + 1), with a = 3, b = 2 and r = 12.
        JsonElement row = Exponential.With("truth = { rate = \"gamma:3,2\" }").With("priors = { rate = \"gamma:3,2\" }").Rows()[1];
        Assert.Equal(JsonValueKind.Null, row.GetProperty("truth").ValueKind);
        row.Estimates("bias", 0);
        row.Estimates("mse", 3.0 * 4 / (2 * 2) / 16);
    }

    [Fact]
    public void Comparisons_have_the_true_difference_and_a_smaller_error_than_either_MSE()
    {
        JsonElement[] rows = Multiples.With("reference = \"Bayes  entropy\"").With("pairs = \"all\"").Rows();
        double difference = Mse(12, 12, 2) - Mse(11, 12, 2);
        rows[0].Estimates("mseDifference", difference);
        rows[0].Estimates("efficiency", Mse(11, 12, 2) / Mse(12, 12, 2));
        Assert.True(rows[0].Get("mseDifferenceMcse") < rows[2].Get("mseMcse"));
        Assert.Equal(1, rows[2].Get("efficiency"));

        JsonElement back = rows[2].GetProperty("pairs")[0];
        Assert.Equal("mle", back.GetProperty("method").GetString());
        back.Estimates("mseDifference", -difference);
    }

    [Fact]
    public void Measures_are_given_only_when_named()
    {
        Assert.DoesNotContain(Exponential.Rows()[0].EnumerateObject(), field => field.Name is "rmse" or "coverage" or "risks" or "loss");

        JsonElement row = Multiples.With("measures = [\"rmse\", \"mae\", \"risk\"]").With("intervals = [\"equal-tail\"]").Rows()[1];
        row.Estimates("rmse", Math.Sqrt(Mse(12, 12, 2)));
        row.GetProperty("risks")[0].Estimates("risk", Mse(12, 12, 2));
        Assert.InRange(row.Get("mae"), row.Get("bias"), row.Get("rmse"));

        // Under the prior 1/θ the credible interval is an exact confidence interval.
        row.Estimates("coverage", 0.95);
        Assert.Equal(row.Get("meanUpper") - row.Get("meanLower"), row.Get("width"), 1e-9);
    }

    [Fact]
    public void Exact_risk_has_no_Monte_Carlo_error()
    {
        JsonElement row = Exponential.Rows("--exact")[0];
        Assert.Equal(Mse(12, 12, 2), row.Get("mse"), 1e-9);
        Assert.Equal(0, row.Get("mseMcse"));
        Assert.Contains("line 3, plans", Exponential.With("plans = [\"type1:20,1\"]").Simulate("--exact").Refusal());
    }

    [Fact]
    public void A_run_to_a_precision_stops_at_the_first_doubling_that_meets_it()
    {
        string study = Exponential.With("replications = 1e9").With("precision = 0.003");
        JsonElement row = study.Rows()[0];
        Assert.True(row.GetProperty("precisionMet").GetBoolean());
        Assert.True(row.Get("mseMcse") <= 0.003 * row.Get("mse"));

        JsonElement half = Exponential.Rows("--replications", $"{row.GetProperty("used").GetInt64() / 2}")[0];
        Assert.True(half.Get("mseMcse") > 0.003 * half.Get("mse"));
        Assert.Equal(study.Json("--threads", "1"), study.Json("--threads", "5"));
    }

    [Fact]
    public void A_precision_that_the_cap_cannot_reach_is_reported()
    {
        Run run = Exponential.With("precision = 0.0001").Simulate("--format", "json");
        JsonElement row = run.Json.GetProperty("results")[0];
        Assert.False(row.GetProperty("precisionMet").GetBoolean());
        Assert.Equal(20000, row.Get("used"));
        Assert.Contains("precision was not met", run.Error);
    }

    [Fact]
    public void A_study_in_which_no_sample_gives_an_estimate_exits_3()
    {
        Run run = Exponential.With("plans = [\"type1:3,1e-12\"]").Simulate("--replications", "20", "--format", "json");
        Assert.Equal(3, run.ExitCode);
        Assert.Equal(20, run.Json.GetProperty("results")[0].Get("failed"));
    }

    [Theory]
    [InlineData("--threads 0", "--threads")]
    [InlineData("--replications -5", "--replications")]
    [InlineData("--shard 0/3", "from 1 to 3")]
    [InlineData("--shard 2", "I/N")]
    [InlineData("--shard 1/3", "--out")]
    public void A_bad_flag_is_refused(string flags, string says) => Assert.Contains(says, Exponential.Simulate(flags.Split(' ')).Refusal());

    /// <summary>The MSE of c/T, where T is Gamma(r, rate).</summary>
    private static double Mse(double c, int r, double rate) => rate * rate * (c * c / ((r - 1) * (r - 2)) - 2 * c / (r - 1) + 1);
}
