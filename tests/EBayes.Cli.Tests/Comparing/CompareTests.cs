using System.Text.Json;
using EBayes.Cli.Tests.Samples;

namespace EBayes.Cli.Tests.Comparing;

public class CompareTests
{
    private static readonly Lazy<JsonElement> Grinders = new(() => Compare(Lives.Grinders, "--units", "20", "--format", "json").Json);

    // From survreg and its predict(type = "uquantile") in R's survival package.
    [Theory]
    [InlineData("weibull", 151.42960208, 152.71518428, 41.35783339, 20.65494391, 82.81166921)]
    [InlineData("lognormal", 152.78852523, 154.07410743, 37.63552347, 20.80413274, 68.08419484)]
    [InlineData("log-logistic", 151.94110444, 153.22668663, 42.41338947, 22.60679607, 79.57322219)]
    [InlineData("exponential", 151.92341035, 152.69692040, 19.82972705, 11.26149417, 34.91704289)]
    [InlineData("normal", 153.01525361, 154.30083580, 44.88130350, 2.86980403, 86.89280297)]
    public void The_criteria_and_the_B10_life_are_survregs(string word, double aicc, double bic, double b10, double lower, double upper)
    {
        JsonElement fit = Entry(Grinders.Value, "ranking", word);
        JsonElement life = fit.GetProperty("estimates").EnumerateArray().Last();

        Assert.Equal(
            [aicc, bic, b10, lower, upper],
            [Number(fit, "aicc"), Number(fit, "bic"), Number(life, "value"), Number(life, "lower"), Number(life, "upper")],
            (expected, actual) => Math.Abs(expected - actual) < 1e-5);
    }

    // From the same four fits by survreg, with uniroot on the weighted sum of their normal tails.
    [Theory]
    [InlineData("log-wald", 12.33047130, 77.97649830)]
    [InlineData("wald", 9.507601108, 71.573620757)]
    public void The_B10_life_is_averaged_over_the_close_rivals_with_a_scale(string interval, double lower, double upper)
    {
        string[] words = ["weibull", "exponential", "lognormal", "normal", "lindley", "maxwell"];
        string[] flags = ["--units", "20", "--interval", interval, "--format", "json", .. Only(words)];
        JsonElement json = Compare(Lives.Grinders, flags).Json;
        JsonElement life = json.GetProperty("averaged")[0];

        Assert.Equal("weibull", json.GetProperty("recommended").GetString());
        Assert.Equal(
            [0.3648743394, 0.2850455199, 0.1849510962, 0.1651290445, 35.11472507, lower, upper],
            [
                .. words[..4].Select(word => Number(Entry(json, "ranking", word), "weight")),
                Number(life, "value"), Number(life, "lower"), Number(life, "upper"),
            ],
            (expected, actual) => Math.Abs(expected - actual) < 1e-5);
    }

    // From survreg on 11604.518 / (celsius + 273.15), and its predict(type = "uquantile") at 130.
    [Theory]
    [InlineData("weibull", "scale", -146.2542961, 22796.95046, 14063.69802)]
    [InlineData("lognormal", "mu", -148.5373062, 21937.65865, 11780.63589)]
    [InlineData("exponential", "rate", -155.3333974, 13511.96927, 3541.813784)]
    public void A_regression_carries_over_to_the_parameter_that_rescales_time(
        string word, string parameter, double logLikelihood, double b10, double lower)
    {
        string[] flags = ["--regress", "scale ~ arrhenius(celsius)", "--at", "celsius=130", "--format", "json", .. Only(word, "normal")];
        JsonElement json = Compare(Lives.Motorettes, flags).Json;
        JsonElement fit = Entry(json, "ranking", word), life = fit.GetProperty("estimates").EnumerateArray().Last();

        Assert.Equal(parameter, fit.GetProperty("regressed")[0].GetString());
        Assert.Equal(
            [logLikelihood, b10, lower],
            [Number(fit, "logLikelihood"), Number(life, "value"), Number(life, "lower")],
            (expected, actual) => Math.Abs(expected / actual - 1) < 1e-6);
        Assert.Contains("rescales time", Entry(json, "unranked", "normal").GetProperty("reason").GetString());
    }

    [Fact]
    public void Two_spellings_of_a_family_count_once_in_the_average()
    {
        double Average(params string[] words) =>
            Number(Compare(Lives.Grinders, ["--units", "20", "--format", "json", .. Only(words)]).Json.GetProperty("averaged")[0], "value");

        Assert.Equal(Average("inverse-lomax", "inverse-weibull"), Average("inverse-lomax", "inverse-weibull", "gumbel-type2"), 1e-6);
    }

    [Theory]
    [InlineData("table")]
    [InlineData("markdown")]
    [InlineData("latex")]
    [InlineData("csv")]
    public void Every_format_leads_with_the_recommendation_and_marks_a_family_with_no_scale(string format)
    {
        Run run = Compare(Lives.Grinders, ["--units", "20", "--format", format, .. Only("lindley", "weibull", "exponential")]);

        Assert.Contains("Recommended: weibull", format == "csv" ? run.Error : run.Output);
        Assert.Matches(format == "csv" ? @"\nlindley,1,.*,false,false,,,,\n" : @"lindley \\?\(no scale", run.Output);
    }

    [Fact]
    public void With_no_scale_in_the_field_none_is_recommended()
    {
        Assert.Null(Compare(Lives.Grinders, "--dist", "lindley", "--format", "json").Json.GetProperty("recommended").GetString());
        Assert.Contains("None is recommended", Compare(Lives.Grinders, "--dist", "lindley").Output);
    }

    [Fact]
    public void Failures_at_time_0_get_a_warning_with_a_remedy_that_works()
    {
        const string Times = "time\n0\n0\n0\n9\n17\n26\n44\n71\n130\n260\n";
        string warnings = Compare(Times, Only("normal", "lognormal")).Error;

        Assert.Matches("3 units failed at time 0.*<0.5", warnings);
        Assert.Matches("normal puts 24% of the lives below 0.*B10 life is negative", warnings);

        // The normal still has the least AICc, since it may put the left-censored lives below 0.
        string verdict = Compare(Times.Replace("\n0", "\n<0.5"), Only("normal", "lognormal")).Output;
        Assert.Matches("(?s)Recommended: lognormal.*ranks below normal, whose B10 life is negative", verdict);
    }

    [Theory]
    [InlineData(Lives.Grinders, "--units 20", "normal puts 2.6% of the lives below 0")]
    [InlineData("time\n95\n99\n100\n102\n107\n", "--level 0.95", null)]
    [InlineData("time\n-4\n1\n2\n3\n9\n", "--level 0.95", null)]
    [InlineData("time\n1.1\n1.2\n2\n9\n30\n", "--log", null)]
    public void Negative_lives_get_a_warning_only_where_the_data_are_times(string file, string flags, string? warning)
    {
        string error = Compare(file, ["--dist", "normal", .. flags.Split(' ')]).Error;

        Assert.Equal(warning is not null, error.Contains(warning ?? "below 0"));
    }

    [Fact]
    public void The_ranking_rises_in_AICc()
    {
        double[] criteria = [.. Grinders.Value.GetProperty("ranking").EnumerateArray().Select(fit => Math.Round(Number(fit, "aicc"), 6))];

        Assert.InRange(criteria.Length, 20, int.MaxValue);
        Assert.Equal(criteria.Order(), criteria);
    }

    [Theory]
    [InlineData("kumaraswamy", "between 0 and 1")]
    [InlineData("pareto", "as known: scale=")]
    [InlineData("lomax", "keeps rising")]
    public void A_distribution_that_is_not_ranked_has_its_reason(string word, string reason) =>
        Assert.Contains(reason, Entry(Grinders.Value, "unranked", word).GetProperty("reason").GetString());

    [Fact]
    public void A_known_value_fixes_only_a_bound_of_the_support()
    {
        JsonElement json = Compare(Lives.Grinders, "--dist", "pareto", "--dist", "weibull", "--known", "scale=10", "--format", "json").Json;

        Assert.Equal(1, Number(Entry(json, "ranking", "pareto"), "unknowns"));
        Assert.Equal(2, Number(Entry(json, "ranking", "weibull"), "unknowns"));
    }

    [Fact]
    public void The_distance_of_a_complete_sample_is_Kolmogorovs_statistic()
    {
        // The rate is 1/3, and the gap is widest just before the first failure.
        JsonElement json = Compare("time\n2\n3\n4\n", "--dist", "exponential", "--format", "json").Json;

        Assert.Equal(1 - Math.Exp(-2.0 / 3), Number(Entry(json, "ranking", "exponential"), "distance"), 1e-12);
    }

    [Theory]
    [InlineData("time,status,count\n1,1,1\n2,1,1\n3,0,98\n", "about 2.0% had failed by the last time")]
    [InlineData("lower,upper,count\n,1,3\n2,2,3\n3,3,4\n", "about 30% had failed by the first time")]
    public void A_B10_life_beyond_the_data_is_called_an_extrapolation(string file, string warning) =>
        Assert.Contains(warning, Compare(file, "--dist", "weibull").Error);

    [Theory]
    [InlineData("weibull", 0.4, false)]
    [InlineData("weibull", 12, false)]
    [InlineData("lognormal", 2, false)]
    [InlineData("weibull", 12, true)]
    [InlineData("lognormal", 0.7, true)]
    public void A_large_file_is_condensed_without_moving_its_fit(string word, double shape, bool inspected)
    {
        Observation[] lives = Lives.Weibull(40_000, shape, seed: 4);
        string file = Lives.Csv(inspected ? Lives.Inspected(lives, seed: 5) : lives);
        JsonElement condensed = Entry(Compare(file, "--dist", word, "--format", "json").Json, "ranking", word);
        JsonElement whole = Run.WithInput(file, "fit", "-", "--dist", word, "--format", "json").Json;

        Assert.Equal(Number(whole, "logLikelihood"), Number(condensed, "logLikelihood"), 1e-3);
        Assert.Equal(1, Number(condensed.GetProperty("estimates")[0], "value") / Number(whole.GetProperty("estimates")[0], "value"), 1e-6);
    }

    [Theory]
    [InlineData("table", "Recommended: weibull(shape = 1.64660")]
    [InlineData("markdown", "41.36; 95% interval 20.65 to 82.81")]
    [InlineData("latex", @"\toprule")]
    [InlineData("csv", "\nweibull,1,2,-73.3618")]
    public void Every_format_holds_the_answer(string format, string expected) => Assert.Contains(
        expected,
        Compare(Lives.Grinders, "--units", "20", "--dist", "weibull", "--dist", "lomax", "--target", "mean", "--format", format).Output);

    [Theory]
    [InlineData("time,status\n5,0\n6,0\n7,0\n8,0\n", "no failures")]
    [InlineData("time\n5\n6\n7\n", "at least 4 units")]
    public void With_nothing_to_rank_the_exit_code_is_3(string file, string reason)
    {
        Run run = Compare(file, "--dist", "weibull");

        Assert.Equal(3, run.ExitCode);
        Assert.Contains(reason, run.Error);
    }

    [Theory]
    [InlineData("--known", "shape=2", "bounds the support")]
    [InlineData("--target", "shape", "no target of compare")]
    [InlineData("--target", "quantile:10", "between 0 and 1")]
    [InlineData("--interval", "hpd", "profile")]
    public void A_flag_that_suits_no_distribution_is_refused(string flag, string value, string message)
    {
        Run run = Compare(Lives.Grinders, flag, value);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    private static Run Compare(string file, params string[] flags) => Run.WithInput(file, ["compare", "-", .. flags]);

    private static string[] Only(params string[] words) => [.. words.SelectMany(word => (string[])["--dist", word])];

    private static double Number(JsonElement json, string name) => json.GetProperty(name).GetDouble();

    private static JsonElement Entry(JsonElement json, string list, string word) =>
        json.GetProperty(list).EnumerateArray().Single(each => each.GetProperty("distribution").GetString() == word);
}
