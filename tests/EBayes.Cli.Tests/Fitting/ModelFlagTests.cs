using System.Text.Json;

namespace EBayes.Cli.Tests.Fitting;

/// <summary>The flags of regressions, groups and causes: the names that they give, and what they refuse.</summary>
public sealed class ModelFlagTests
{
    private const string Data = """
        time,status,load,double,lot,line,set point,mode
        5,1,1,2,007,x,3,seal
        9,1,2,4,007,y,1,gear
        7,1,3,6,010,x,4,seal
        14,1,4,8,010,y,1,gear
        12,1,5,10,007,x,5,seal
        20,1,6,12,010,y,9,gear
        11,1,0,0,007,y,2,seal
        16,1,7,14,010,x,6,gear
        25,0,8,16,010,z,5,
        """;

    [Theory]
    [InlineData("load + factor(lot)", "load factor(lot)[010]")]
    [InlineData("load * `set point`", "load `set point` load:`set point`")]
    [InlineData("log( `set point` )^2 + load", "log(`set point`)^2 load")]
    [InlineData("factor(lot):load", "factor(lot)[007]:load factor(lot)[010]:load")]
    [InlineData("(load + load):sqrt(load) + 1", "load:sqrt(load)")]
    public void A_coefficient_is_named_after_its_term_as_typed(string terms, string names)
    {
        JsonElement json = Fit("--regress", $"scale ~ {terms}", "--format", "json").Json;

        string[] unknowns = [.. json.GetProperty("unknowns").EnumerateArray().Select(name => name.GetString()!)];
        Assert.Equal(
            $"shape scale.intercept {names}", string.Join(' ', unknowns.Select((name, i) => i < 2 ? name : name["scale.".Length..])));
        Assert.Equal(
            Math.Pow(json.GetProperty("estimates")[2].GetProperty("standardError").GetDouble(), 2),
            json.GetProperty("covariance")[2][2].GetDouble(),
            1e-12);
    }

    [Fact]
    public void A_condition_that_leaves_out_the_cause_gets_the_whole_unit_and_each_mode()
    {
        Run run = Fit("--cause", "mode", "--shared", "shape", "--regress", "scale ~ load", "--at", "load = 30", "--target", "mean",
            "--format", "json");

        IEnumerable<string?> places = run.Json.GetProperty("estimates").EnumerateArray()
            .Where(row => row.GetProperty("target").GetString() == "mean").Select(row => row.GetProperty("at").GetString());
        Assert.Equal(["load = 30", "load = 30,mode=gear", "load = 30,mode=seal"], places);
        Assert.Contains("load=30 is far outside the data, which run from 0 to 8", run.Error);
    }

    [Fact]
    public void A_column_of_two_numbers_is_named_where_one_has_no_failures() => Assert.Contains(
        "no unit failed with coated=1",
        Run.WithInput("time,status,coated\n3,1,0\n5,1,0\n9,1,0\n8,0,1\n", "fit", "-", "--dist", "weibull", "--regress", "scale ~ coated")
            .Error);

    [Fact]
    public void A_forecast_says_that_weights_are_no_units() =>
        Assert.Contains("whatever its weight", Fit("--weight", "set point", "--target", "failures:3").Error);

    [Theory]
    [InlineData(2, "scale.double cannot be estimated: the data cannot tell it from scale.load", "--regress", "scale ~ load + double")]
    [InlineData(3, "no unit failed with line=z", "--regress", "scale ~ line")]
    [InlineData(2, "line 8: load is 0, so log(load) has no finite value", "--regress", "scale ~ log(load)")]
    [InlineData(2, "Did you mean log?", "--regress", "scale ~ lgo(load)")]
    [InlineData(2, "terms cannot be taken away", "--regress", "scale ~ load - 1")]
    [InlineData(2, "Write a power as a^2", "--regress", "scale ~ I(load^2)")]
    [InlineData(2, "line must hold numbers", "--regress", "scale ~ log(line)")]
    [InlineData(2, "'w' is no level of line in the data", "--regress", "scale ~ line", "--at", "line=w")]
    [InlineData(2, "'load=1' lacks line", "--regress", "scale ~ load + line", "--at", "load=1")]
    [InlineData(2, "mean depends on load. Say where", "--regress", "scale ~ load", "--target", "mean")]
    [InlineData(2, "name a coefficient, such as scale.intercept", "--regress", "scale ~ load", "--prior", "scale=gamma:1,1")]
    [InlineData(2, "between groups or causes", "--shared", "shape")]
    [InlineData(2, "this model has none", "--target", "exceeds:a,b")]
    [InlineData(2, "all units have the same distribution", "--at", "load=1")]
    [InlineData(2, "scale[z].load cannot be estimated", "--by", "line", "--regress", "scale ~ load")]
    public void A_wrong_model_is_refused_with_its_cause(int status, string message, params string[] flags)
    {
        Run run = Fit(flags);

        Assert.Contains(message, run.Error);
        Assert.Equal(status, run.ExitCode);
    }

    [Fact]
    public void A_model_beyond_the_limit_names_the_factor_with_the_most_levels()
    {
        string data = "time,serial\n" + string.Concat(Enumerable.Range(1, 700).Select(i => $"{i},s{i}\n"));

        Assert.Contains(
            "the limit is 500. serial has 700 levels", Run.WithInput(data, "fit", "-", "--dist", "weibull", "--by", "serial").Error);
    }

    private static Run Fit(params string[] flags) => Run.WithInput(Data, ["fit", "-", "--dist", "weibull", .. flags]);
}
