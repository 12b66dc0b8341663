using System.Globalization;
using System.Text.Json;

namespace EBayes.Cli.Tests.Fitting;

/// <summary>Three failures in a total time of 20 and a Gamma(2, 5) prior, so that the rate's posterior is Gamma(5, 25).</summary>
public sealed class NutsTests : IDisposable
{
    private const string Data = "time,status\n1,1\n3,1\n6,1\n10,0\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_diagnostics_are_in_the_table_the_json_and_the_report()
    {
        Run run = Fit("--method", "nuts", "--chains", "4", "--format", "json", "--report", folder.PathOf("fit.html"));
        JsonElement row = run.Json.GetProperty("estimates")[0], nuts = run.Json.GetProperty("nuts")[0];
        Assert.Equal(0.2, row.GetProperty("value").GetDouble(), 4 * row.GetProperty("mcse").GetDouble());
        Assert.Equal((4, 0), (nuts.GetProperty("chains").GetInt32(), nuts.GetProperty("divergences").GetInt32()));
        Assert.InRange(nuts.GetProperty("parameters")[0].GetProperty("rHat").GetDouble(), 0.99, 1.01);
        Assert.Contains("tail effective size", Fit("--method", "nuts").Output);
        Assert.Contains("Trace of rate", File.ReadAllText(folder.PathOf("fit.html")));
    }

    [Fact]
    public void Too_few_draws_get_a_warning_that_names_the_unknown_and_the_remedy() =>
        Assert.Matches("rate.*Take more draws", Fit("--method", "nuts", "--draws", "100").Error);

    [Theory]
    [InlineData("nuts", 1000, "8,125,")]
    [InlineData("mcmc", 900, "1,900,")]
    public void Saved_draws_are_the_kept_ones_and_average_to_the_estimate(string method, int kept, string last)
    {
        string path = folder.Write("draws.csv", "chain,draw,earlier\n");
        Run run = Fit("--method", method, "--draws", "1000", "--save-draws", path, "--format", "json");
        string[] lines = File.ReadAllLines(path);
        Assert.Equal(("chain,draw,rate", kept + 1, last), (lines[0], lines.Length, lines[^1][..last.Length]));
        double mean = lines[1..].Average(line => double.Parse(line.Split(',')[2], CultureInfo.InvariantCulture));
        Assert.Equal(mean, run.Json.GetProperty("estimates")[0].GetProperty("value").GetDouble(), 1e-12);
    }

    [Fact]
    public void Draws_never_replace_data()
    {
        string path = folder.Write("data.csv", Data);
        Run named = Run.Tool("fit", path, "--dist", "exponential", "--prior", "rate=gamma:2,5", "--method", "nuts", "--save-draws", path);
        Assert.Contains("is an input", named.Error);
        Assert.Contains("is no file of draws", Fit("--method", "nuts", "--save-draws", path).Error);
        Assert.Equal(Data, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("--method nuts --chains 0", "--chains")]
    [InlineData("--method nuts --chains 50 --draws 400", "50 chains take from 500")]
    [InlineData("--method mcmc --chains 4", "--chains has no effect")]
    [InlineData("--save-draws draws.csv", "none of the methods makes draws")]
    [InlineData("--method nuts --save-draws -", "not to standard output")]
    public void A_flag_that_cannot_be_met_is_named(string flags, string message) => Assert.Contains(message, Fit(flags.Split(' ')).Error);

    [Fact]
    public void A_study_gives_the_same_bytes_on_any_number_of_threads()
    {
        string study = folder.Write("study.toml", """
            distribution = "exponential"
            truth = { rate = 1.0 }
            plans = ["complete:10"]
            replications = 200
            methods = ["bayes", "nuts"]
            priors = { rate = "gamma:2,2" }
            draws = 400
            chains = 2
            """);
        Run one = Run.Tool("simulate", study, "--threads", "1", "--format", "json");
        Assert.Equal(one.Output, Run.Tool("simulate", study, "--threads", "3", "--format", "json").Output);
        double Mean(int row) => one.Json.GetProperty("results")[row].GetProperty("mean").GetDouble();
        Assert.Equal(Mean(0), Mean(1), 0.008);
    }

    private static Run Fit(params string[] flags) =>
        Run.WithInput(Data, ["fit", "-", "--dist", "exponential", "--prior", "rate=gamma:2,5", .. flags]);
}
