using System.Globalization;
using System.Text.Json;

namespace EBayes.Cli.Tests.Fitting;

/// <summary>Three failures in a total time of 20, so that the exponential rate has the likelihood rate^3 · exp(−20 · rate).</summary>
public class FitTests
{
    private const string Data = "time,status\n1,1\n3,1\n6,1\n10,0\n";

    [Fact]
    public void Json_gives_the_closed_forms_under_the_words_as_typed()
    {
        JsonElement json = Fit("--prior rate=gamma:2,5 --loss Linex:1.50 --format json").Json;
        int Whole(string name) => json.GetProperty(name).GetInt32();
        Assert.Equal((1, 4, 3), (Whole("format"), Whole("units"), Whole("failures")));
        Assert.Equal(3 * Math.Log(0.15) - 3, json.GetProperty("logLikelihood").GetDouble(), 1e-12);
        JsonElement mle = json.GetProperty("estimates")[0], bayes = json.GetProperty("estimates")[1];
        Assert.Equal(0.15, mle.GetProperty("value").GetDouble(), 1e-12);
        Assert.Equal(0.15 * Math.Exp(1.959963984540054 / Math.Sqrt(3)), mle.GetProperty("upper").GetDouble(), 1e-9);
        Assert.False(mle.TryGetProperty("loss", out _));
        Assert.Equal("Linex:1.50", bayes.GetProperty("loss").GetString());
        Assert.Equal(5 / 1.5 * Math.Log(1 + 1.5 / 25), bayes.GetProperty("value").GetDouble(), 1e-12);
    }

    [Fact]
    public void Risk_adds_the_posterior_variance_under_squared_loss_and_its_average_over_the_hyperprior()
    {
        JsonElement rows = Fit("--prior rate=gamma:2,5 --hyperprior uniform/uniform:4 --risk --format json").Json.GetProperty("estimates");
        Assert.Equal(5.0 / (25 * 25), rows[1].GetProperty("posteriorRisk").GetDouble(), 1e-11);
        Assert.Equal(3.5 * (1.0 / 20 - 1.0 / 24) / 4, rows[2].GetProperty("posteriorMse").GetDouble(), 1e-11);
    }

    [Fact]
    public void A_bound_without_an_estimate_is_a_result()
    {
        Run run = Run.WithInput("time\n30+\n50+\n", "fit", "-", "--dist", "exponential", "--interval", "profile", "--format", "json");
        Assert.Equal(0, run.ExitCode);
        Assert.Equal(1.920729410347062 / 80, run.Json.GetProperty("estimates")[0].GetProperty("upper").GetDouble(), 1e-12);
        Assert.Contains("profile interval a bound", Run.WithInput("time\n30+\n50+\n", "fit", "-", "--dist", "exponential").Error);
    }

    [Fact]
    public void A_risk_that_is_missing_is_explained()
    {
        // One failure leaves a gamma posterior of shape 1.5, under which the mean life has no variance.
        Assert.Contains("posterior risk, like the posterior MSE, is infinite", Run.WithInput(
            "time\n4\n", "fit", "-", "--dist", "exponential", "--prior", "rate=gamma:0.5,1", "--target", "mean", "--risk").Error);
        Assert.Contains("--risk has no effect on lindley", Fit("--prior rate=gamma:2,5 --method lindley --risk").Error);
    }

    [Fact]
    public void An_undefined_estimate_is_null_with_its_reason_and_exits_3_only_if_it_is_the_only_one()
    {
        Run some = Fit("--prior rate=gamma:2,5 --loss linex:-30 --format json");
        JsonElement row = some.Json.GetProperty("estimates")[1];
        Assert.Equal((0, JsonValueKind.Null), (some.ExitCode, row.GetProperty("value").ValueKind));

        Run none = Fit("--prior rate=gamma:2,5 --loss linex:-30 --method bayes");
        Assert.Equal(3, none.ExitCode);
        Assert.Contains("undefined (1)", none.Output);
        Assert.Contains($"(1) {row.GetProperty("undefined").GetString()}", none.Output);
        Assert.Contains("no estimate exists", none.Error);
    }

    [Theory]
    [InlineData("table")]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("markdown")]
    [InlineData("latex")]
    public void Every_format_echoes_the_reading_and_ignores_the_culture(string format)
    {
        Run plain = Fit($"--prior rate=gamma:2.5,5 --format {format}");
        Assert.Contains("1 read as failed: 3 failed, 1 still running", plain.Output + plain.Error);

        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) = (",", ".", "−");
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.Equal(plain, Fit($"--prior rate=gamma:2.5,5 --format {format}"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_chain_is_reported_with_its_diagnostics_and_follows_its_seed()
    {
        const string Flags = "--prior rate=gamma:2,5 --method mcmc --draws 2000 --seed";
        Assert.Contains("split R-hat", Fit($"{Flags} 7").Output);
        Assert.Equal(Fit($"{Flags} 7 --format csv"), Fit($"{Flags} 7 --format csv"));
        Assert.NotEqual(Fit($"{Flags} 7 --format csv"), Fit($"{Flags} 8 --format csv"));
    }

    [Theory]
    [InlineData("time\n1.5\n-3.2\n4\n", "weibull", "line 3: time is -3.2, but weibull needs times above 0.")]
    [InlineData("time\n1.5\n4\n-2+\n", "weibull", "line 4: time is -2,")]
    [InlineData("time\n<0\n1\n", "weibull", "line 2: time is 0,")]
    [InlineData("time\n0.5\n1.5\n", "kumaraswamy", "line 3: time is 1.5, but kumaraswamy needs times between 0 and 1.")]
    [InlineData("time\n2\n0\n", "normal --log", "line 3: time is 0, but --log needs times above 0.")]
    public void A_time_outside_the_support_is_named_by_its_line(string data, string model, string message)
    {
        var run = Run.WithInput(data, ["fit", "-", "--dist", .. model.Split(' ')]);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void A_flag_that_no_method_uses_is_pointed_out() => Assert.Contains("--loss has no effect", Fit("--loss degroot").Error);

    private static Run Fit(string flags) => Run.WithInput(Data, ["fit", "-", "--dist", "exponential", .. flags.Split(' ')]);
}
