using System.Text;
using static EBayes.Cli.Tests.Studies.Examples;

namespace EBayes.Cli.Tests.Studies;

public class StudyFileTests
{
    private static readonly string Short = Exponential.With("replications = 50");

    [Theory]
    [InlineData("replicatons = 10", "line 6, replicatons", "Did you mean replications?")]
    [InlineData("loss = [\"squared\"]", "line 6, loss", "losses")]
    [InlineData("distribution = \"exponental\"", "line 1, distribution", "exponential")]
    [InlineData("truth = { rat = 2.0 }", "line 2, truth.rat", "rate")]
    [InlineData("truth = { rate = [1, -2] }", "line 2, truth.rate", "above 0")]
    [InlineData("truth = { rate = [1, 1.0] }", "line 2, truth.rate", "listed twice")]
    [InlineData("truth = { rate = [] }", "line 2, truth.rate", "empty")]
    [InlineData("truth = { rate = nan }", "line 2, truth.rate", "finite number")]
    [InlineData("truth = { rate = \"gamma:0,0\" }", "line 2, truth", "improper")]
    [InlineData("truth = 2.0", "line 2, truth", "table")]
    [InlineData("truth = {}", "line 2, truth", "needs rate")]
    [InlineData("plans = [\"complete:5\",\n  \"type2:5,8\"]", "line 4, plans", "impossible")]
    [InlineData("replications = 0", "line 4, replications", "whole number")]
    [InlineData("replications = 10.5", "line 4, replications", "whole number")]
    [InlineData("replications = 10,000", "line 4", "not valid TOML")]
    [InlineData("seed = true", "line 5, seed", "number")]
    [InlineData("methods = [mle]", "line 6", "straight quotes")]
    [InlineData("methods = [\"bayes\"]", "line 6, methods", "prior")]
    [InlineData("measures = [\"rsme\"]", "line 6, measures", "rmse")]
    [InlineData("measures = [\"efficiency\"]", "line 6, measures", "reference")]
    [InlineData("reference = \"bayes\"", "line 6, reference", "Choose \"mle\"")]
    [InlineData("pairs = \"some\"", "line 6, pairs", "all")]
    [InlineData("precision = 5", "line 6, precision", "between 0 and 1")]
    [InlineData("level = 95", "line 6, level", "0.95")]
    [InlineData("models = [\"Absent.cs\"]", "line 6, models", "Absent.cs")]
    [InlineData("format = 2", "line 6, format", "later release")]
    public void An_error_names_its_line_its_key_and_its_cause(string line, string place, string cause)
    {
        string message = Short.With(line).Simulate().Refusal();
        Assert.Contains(place, message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("distribution")]
    [InlineData("truth")]
    [InlineData("plans")]
    [InlineData("replications")]
    public void A_missing_key_is_named(string key) =>
        Assert.Contains($"the key {key} is missing", Short.Replace($"{key} =", "#").Simulate().Refusal());

    [Fact]
    public void A_reference_that_fits_two_estimators_is_refused_with_both()
    {
        string message = ClosedForm.With("reference = \"bayes\"").Simulate().Refusal();
        Assert.Contains("\"bayes squared\" or \"bayes linex:1.5\"", message);
    }

    [Fact]
    public void Every_spelling_of_the_same_study_gives_the_same_bytes()
    {
        const string Respelt = """
            format = 1
            "distribution" = 'exponential'  # a comment
            plans = "type2:20,12"
            seed = 3
            replications = 5e1
            [truth]
            rate = [2]
            """;
        Assert.Equal(Short.Json(), Respelt.Json());
        Assert.Equal(Short.Json(), Short.Replace("truth = { rate = 2.0 }", "truth.rate = 2.0").Json());
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16", false, "\r\n")]
    [InlineData("latin1", false, "\r")]
    public void A_file_reads_the_same_however_it_was_saved(string name, bool mark, string lineEnd)
    {
        using var folder = new ScratchFolder();
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(
            folder.PathOf("study.toml"),
            [.. mark ? encoding.Preamble : [], .. encoding.GetBytes($"# étude\n{Short}".Replace("\n", lineEnd))]);
        Assert.Equal(Short.Json(), Run.Tool("simulate", folder.PathOf("study.toml"), "--format", "json").Done());
    }

    [Fact]
    public void A_damaged_file_is_run_or_refused_but_never_a_fault()
    {
        const string Letters = "[]{}\"'=,.:#\n\\-0e a";
        var random = new Random(1);
        for (int i = 0; i < 400; i++)
        {
            var text = new StringBuilder(Short.With("measures = [\"mae\"]"));
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                text.Remove(random.Next(text.Length - 3), random.Next(3));
                text.Insert(random.Next(text.Length), Letters[random.Next(Letters.Length)]);
            }

            Run run = text.ToString().Simulate("--replications", "2", "--threads", "1", "--format", "json");
            Assert.True(run.ExitCode is 0 or 2 or 3, $"{text}\n{run.Error}");
        }

        Assert.Contains("nested", $"truth = {new string('[', 10_000)}".Simulate().Refusal());
    }
}
