using System.Text.Json;

namespace EBayes.Cli.Tests.Words;

/// <summary>Walks through every method, plan, target and interval that <c>ebayes list</c> offers.</summary>
public sealed class CombinationTests : IDisposable
{
    private static readonly JsonElement Offered = Run.Tool("list", "--format", "json").Json;

    /// <summary>A conjugate model, one with one unknown that is not, and one with two unknowns.</summary>
    private static readonly Model[] Models =
    [
        new("exponential", "rate = 1", ["rate=gamma:3,3"], "uniform/uniform:2"),
        new("half-logistic", "scale = 0.7", ["scale=gamma:3,3"], "uniform/uniform:2"),
        new("normal", "mu = 0.8, sigma = 0.5", ["mu=normal:0,2", "sigma=gamma:3,3"], "sigma=uniform/uniform:1,2"),
    ];

    /// <summary>Targets that need groups, causes, covariates or running units have none here, and are left out.</summary>
    private static readonly Dictionary<string, string> Arguments = new()
    {
        ["reliability"] = ":0.7",
        ["hazard"] = ":0.7",
        ["quantile"] = ":0.3",
        ["mean"] = "",
        ["future"] = ":2,5",
        ["conditional"] = ":0.3,0.4",
        ["cumulative-hazard"] = ":0.7",
        ["parallel"] = ":0.9,2",
        ["series"] = ":0.4,2",
        ["complete"] = ":16",
        ["type2"] = ":16,12",
        ["type1"] = ":16,1.2",
        ["left-type2"] = ":16,12",
        ["progressive"] = ":1,0,0,2,0,0,0,0,0,0,0,1",
        ["hybrid1"] = ":16,12,1.2",
        ["hybrid2"] = ":16,12,1.2",
        ["generalised-hybrid1"] = ":16,8,12,1.2",
        ["generalised-hybrid2"] = ":16,12,1,1.5",
        ["unified-hybrid"] = ":16,8,12,1,1.5",
        ["progressive-hybrid"] = ":1.5,1,0,0,2,0,0,0,0,0,0,0,1",
        ["generalised-progressive-hybrid"] = ":8,1.2,1,0,0,2,0,0,0,0,0,0,0,1",
        ["adaptive"] = ":0.5,1,0,0,2,0,0,0,0,0,0,0,1",
        ["adaptive1"] = ":1.5,1,0,0,2,0,0,0,0,0,0,0,1",
        ["first-failure"] = ":2,1,0,0,2,0,0,0,0,0,0,0,1",
        ["binomial-removals"] = ":16,12,0.2",
        ["doubly"] = ":16,2,14",
        ["random"] = ":16,0.2",
        ["inspections"] = ":24,0.4,0.8,1.2",
        ["records"] = ":12,8",
        ["lower-records"] = ":12,8",
        ["ranked-set"] = ":4,3",
    };

    /// <summary>The cells that make a sample complete, or censored on the right, on the left or in intervals.</summary>
    private static readonly string[] Censorings = ["1.3,1.3", "1.3,", ",0.3", "0.5,1.3"];

    private readonly ScratchFolder folder = new();

    public static IEnumerable<object[]> ModelsAndIntervals =>
        from model in Models from interval in Words("intervals") select new object[] { model.Word, interval };

    [Theory]
    [MemberData(nameof(ModelsAndIntervals))]
    public void A_study_answers_under_every_plan_or_gives_the_mathematical_reason(string distribution, string interval)
    {
        Model model = Models.Single(model => model.Word == distribution);
        string[] plans = Share(Words("plans"), 6, model, interval), targets = Share(Words("targets"), 3, model, interval);
        string[] methods = MethodsFor(interval);
        Run run = Run.Tool("simulate", "--threads", "1", "--format", "json", folder.Write("study.toml", $$"""
            distribution = "{{distribution}}"
            truth = { {{model.Truth}} }
            priors = { {{string.Join(", ", model.Priors.Select(prior => prior.Replace("=", " = '") + "'"))}} }
            hyperpriors = ["{{model.Hyperprior}}"]
            plans = {{JsonSerializer.Serialize(plans)}}
            methods = {{JsonSerializer.Serialize(methods)}}
            targets = {{JsonSerializer.Serialize(targets)}}
            intervals = ["{{interval}}"]
            replications = 1
            draws = 500
            """));
        int rows = plans.Length * methods.Length * (model.Priors.Length + targets.Length);
        AssertAnswered(run, "results", rows, "mean", "meanLower", "meanUpper");
    }

    [Theory]
    [MemberData(nameof(ModelsAndIntervals))]
    public void A_fit_answers_under_every_kind_of_censoring_or_gives_the_mathematical_reason(string distribution, string interval)
    {
        Model model = Models.Single(model => model.Word == distribution);
        string[] methods = MethodsFor(interval), targets = Share(Words("targets"), 2, model, interval);
        string[] flags =
        [
            "--dist", distribution, "--interval", interval, "--hyperprior", model.Hyperprior, "--draws", "500", "--format", "json",
            .. Each("--prior", model.Priors), .. Each("--method", methods), .. Each("--target", targets),
        ];
        foreach (string cells in Censorings)
        {
            string data = $"lower,upper,count\n0.2,0.2,2\n0.45,0.45,2\n0.6,0.6,2\n0.8,0.8,3\n1.1,1.1,2\n1.9,1.9,1\n{cells},4\n";
            Run run = Run.WithInput(data, ["fit", "-", .. flags]);
            AssertAnswered(run, "estimates", methods.Length * (model.Priors.Length + targets.Length), "value", "lower", "upper");
        }
    }

    public void Dispose() => folder.Dispose();

    private static IEnumerable<string> Words(string kind) =>
        Offered.GetProperty(kind).EnumerateArray().Select(entry => entry.GetProperty("word").GetString()!);

    /// <summary>One of some parts of the words. The cases take them in turn, so every word meets every method.</summary>
    private static string[] Share(IEnumerable<string> words, int parts, Model model, string interval)
    {
        int turn = Array.IndexOf(Models, model) + Models.Length * Words("intervals").ToList().IndexOf(interval);
        return [.. words.Where(Arguments.ContainsKey).Where((_, i) => (i + turn) % parts == 0).Select(word => word + Arguments[word])];
    }

    private static string[] MethodsFor(string interval) =>
        interval is "equal-tail" or "hpd" ? [.. Words("methods").Where(method => method != "mle")] : ["mle"];

    private static IEnumerable<string> Each(string flag, string[] values) => values.SelectMany(value => new[] { flag, value });

    /// <summary>The approximations have no intervals, and Tierney and Kadane's no value for a target that may be negative.</summary>
    private static void AssertAnswered(Run run, string list, int count, string value, string lower, string upper)
    {
        Assert.True(run.ExitCode == 0, run.Error);
        JsonElement[] rows = [.. run.Json.GetProperty(list).EnumerateArray()];
        Assert.Equal(count, rows.Length);
        Assert.All(rows, row =>
        {
            double Number(string name) => row.TryGetProperty(name, out JsonElement field) && field.ValueKind == JsonValueKind.Number
                ? field.GetDouble()
                : double.NaN;
            string method = row.GetProperty("method").GetString()!;
            if (method == "tierney-kadane" && double.IsNaN(Number(value)))
                Assert.Contains("needs a positive integrand", row.GetProperty("undefined").GetString());
            else if (method is "lindley" or "tierney-kadane")
                Assert.True(double.IsFinite(Number(value)) && double.IsNaN(Number(lower)), row.ToString());
            else
                Assert.True(Number(lower) < Number(value) && Number(value) < Number(upper), row.ToString());
        });
    }

    private sealed record Model(string Word, string Truth, string[] Priors, string Hyperprior);
}
