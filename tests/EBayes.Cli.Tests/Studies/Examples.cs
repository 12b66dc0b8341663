using System.Text.Json;

namespace EBayes.Cli.Tests.Studies;

/// <summary>Small studies, and short ways to run them and to pick from their results.</summary>
internal static class Examples
{
    /// <summary>Under type-II censoring with r failures, T is Gamma(r, rate), so every risk has a closed form.</summary>
    public const string Exponential = """
        distribution = "exponential"
        truth = { rate = 2.0 }
        plans = ["type2:20,12"]
        replications = 20000
        seed = 3

        """;

    public const string ClosedForm = """
        distribution = "inverted-topp-leone"
        truth = { beta = [0.5, 2.0] }
        plans = ["type2:20,12", "type1:15,1.5"]
        replications = 100003
        priors = { beta = "gamma:0.5,0.25" }
        losses = ["squared", "linex:1.5"]
        hyperpriors = ["beta:2,2/uniform:0.5"]
        reference = "mle"

        """;

    public const string Chain = """
        distribution = "gumbel-type1"
        truth = { mu = 0.0, sigma = 1.0 }
        plans = ["type2:12,9", "complete:8"]
        replications = 301
        methods = ["mcmc"]
        priors = { mu = "normal:0,1", sigma = "gamma:2,2" }
        draws = 300

        """;

    public const string Arms = """
        distribution = "weibull"
        regress = ["scale ~ log(volts)"]
        causes = ["wear", "surge"]
        truth = { "shape[wear]" = 3, shape = 1, scale.intercept = 5, "scale.log(volts)" = -1 }
        plans = ["type1:30,15@volts=10 + type2:20,16@volts=20"]
        replications = 301
        targets = ["quantile:0.1"]
        at = ["volts=5"]

        """;

    /// <summary>The study with the line that sets this line's key replaced, or with the line added.</summary>
    public static string With(this string study, string line)
    {
        string key = line[..(line.IndexOf('=') + 1)];
        string? old = study.Split('\n').FirstOrDefault(each => each.StartsWith(key, StringComparison.Ordinal));
        return old is null ? $"{study}{line}\n" : study.Replace(old, line);
    }

    public static Run Simulate(this string study, params string[] flags) => Run.WithInput(study, ["simulate", "-", .. flags]);

    /// <summary>The output of a run that must succeed.</summary>
    public static string Done(this Run run)
    {
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Output;
    }

    /// <summary>The message of a run that must be refused and print nothing.</summary>
    public static string Refusal(this Run run)
    {
        Assert.True(run.ExitCode == 2, run.Error);
        Assert.Empty(run.Output);
        return run.Error;
    }

    public static string Json(this string study, params string[] flags) => study.Simulate(["--format", "json", .. flags]).Done();

    public static JsonElement[] Rows(this string study, params string[] flags) =>
        [.. JsonElement.Parse(study.Json(flags)).GetProperty("results").EnumerateArray()];

    /// <summary>The one row of a target at a place.</summary>
    public static JsonElement Of(this JsonElement[] rows, string target, string? at = null, string method = "mle") => Assert.Single(
        rows, row => row.Word("target") == target && row.Word("at") == at && row.Word("method") == method);

    public static string? Word(this JsonElement row, string field) => row.TryGetProperty(field, out var value) ? value.GetString() : null;

    public static double Get(this JsonElement row, string field) => row.GetProperty(field).GetDouble();

    public static void Estimates(this JsonElement row, string field, double expected) =>
        Assert.Equal(expected, row.Get(field), 4 * row.Get($"{field}Mcse"));
}
