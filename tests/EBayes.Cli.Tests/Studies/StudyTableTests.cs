using EBayes.Files.Studies.Tables;
using static EBayes.Cli.Tests.Studies.Examples;

namespace EBayes.Cli.Tests.Studies;

public class StudyTableTests
{
    private static readonly string Rivals = Exponential.With("priors = { rate = \"gamma:0,0\" }").With("losses = [\"entropy\"]");

    [Theory]
    [InlineData(0.509091, 0.0042, "0.509 (0.004)")]
    [InlineData(0.509091, 0.0013, "0.5091 (0.0013)")]
    [InlineData(-0.00004, 0.005, "0.000 (0.005)")]
    [InlineData(-1.26, 0.3, "-1.3 (0.3)")]
    [InlineData(48213.7, 512, "48200 (500)")]
    [InlineData(1.23456e-9, 4.1e-11, "1.23e-9 (0.04e-9)")]
    [InlineData(7.654e12, 1.2e11, "7.65e12 (0.12e12)")]
    [InlineData(0.509091, double.NaN, "0.51 (n/a)")]
    [InlineData(0.5090909, 0, "0.509091")]
    public void A_figure_has_the_digits_that_its_error_supports(double value, double error, string text) =>
        Assert.Equal(text, MeasureText.Of(new Measure(value, error)));

    [Fact]
    public void The_least_MSE_is_bold_only_if_paired_differences_show_it()
    {
        Assert.Equal([false, true], Bold(Rivals.With("pairs = \"all\"")));
        Assert.Equal([false, true], Bold(Rivals.With("reference = \"mle\"")));
        Assert.Equal([false, false], Bold(Rivals));
        Assert.Equal([false, false], Bold(Rivals.With("pairs = \"all\"").With("replications = 3")));
    }

    [Fact]
    public void Two_names_for_one_estimator_share_the_mark_and_never_beat_each_other()
    {
        string study = Rivals.With("pairs = \"all\"");
        Assert.Equal([false, true, true], Bold(study.With("losses = [\"entropy\", \"weighted-squared\"]")));
        Assert.Equal([false, false], Bold(study.With("losses = [\"squared\"]")));
    }

    [Theory]
    [InlineData("table", "Inf")]
    [InlineData("markdown", "Inf")]
    [InlineData("latex", @"\infty")]
    [InlineData("csv", "TRUE")]
    [InlineData("json", "\"mse\": null")]
    public void An_infinite_MSE_and_failed_replications_show_in_every_format(string format, string infinite)
    {
        Run run = Exponential.With("plans = [\"type2:20,2\", \"type1:5,0.2\"]").Simulate("--format", format, "--replications", "500");
        Assert.Contains(infinite, run.Done());
        Assert.Contains("MSE is infinite", run.Output);
        Assert.Contains("failed replications", run.Output);
        Assert.Contains("replications failed", run.Error);
    }

    [Fact]
    public void A_LaTeX_table_too_wide_for_a_page_is_cut_and_loses_no_estimator()
    {
        string losses = string.Join(", ", Enumerable.Range(1, 9).Select(i => $"\"linex:{i}\""));
        string latex = Rivals.With($"losses = [{losses}]").Simulate("--format", "latex").Done();
        Assert.Contains("Bias for rate (part 2 of", latex);
        Assert.All(Enumerable.Range(1, 9), i => Assert.Equal(2, latex.Split($@"bayes\\linex:{i}}}").Length - 1));
    }

    [Fact]
    public void CSV_has_a_line_for_each_row_with_all_its_digits()
    {
        string study = Rivals.With("plans = [\"complete:12\"]").With("pairs = \"all\"").With("measures = [\"risk\"]");
        string[] lines = study.Simulate("--format", "csv").Done().Replace("\"gamma:0,0\"", "prior").TrimEnd().Split('\n');
        Assert.Equal(3, lines.Length);
        var bayes = lines[0].Split(',').Zip(lines[2].Split(',')).ToDictionary();
        var row = study.Rows()[1];
        Assert.Equal("2", bayes["condition.rate"]);
        Assert.Equal(row.GetProperty("mse").GetRawText(), bayes["mse"]);
        Assert.Equal(row.GetProperty("risks")[0].GetProperty("risk").GetRawText(), bayes["risk.entropy"]);
        Assert.Equal(row.GetProperty("pairs")[0].GetProperty("mseDifference").GetRawText(), bayes["mseDifference.mle"]);
    }

    /// <summary>Which entries of the one line of the Markdown MSE table are bold.</summary>
    private static bool[] Bold(string study)
    {
        string table = study.Simulate("--format", "markdown").Done().Split("### Mean squared error")[1];
        string line = table.Split('\n').First(each => each.StartsWith("| type2", StringComparison.Ordinal));
        return [.. line.Split('|')[2..^1].Select(cell => cell.Contains("**"))];
    }
}
