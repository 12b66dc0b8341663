using System.Globalization;
using System.Text.Json;
using EBayes.Cli.Tests.Samples;
using EBayes.Cli.Tests.Studies;
using static System.FormattableString;

namespace EBayes.Cli.Tests.Comparing;

public sealed class UnitOfTimeTests : IDisposable
{
    /// <summary>The built-ins in whose formula the time meets a pure number, with no parameter between.</summary>
    private static readonly string[] NoScale =
        ["burr-iii", "burr-xii", "chen", "inverted-topp-leone", "kumaraswamy", "lindley", "topp-leone"];

    private readonly ScratchFolder scratch = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1, "lindley")]
    [InlineData(1 / 24.0, "rayleigh")]
    public void The_grinders_get_one_recommendation_in_hours_and_in_days(double factor, string first)
    {
        IEnumerable<double> hours = Lives.Grinders.Split('\n')[1..^1].Select(time => double.Parse(time, CultureInfo.InvariantCulture));
        string file = string.Concat(hours.Select(time => Invariant($"{time * factor}\n")));
        JsonElement json = Tool("compare", file, "--units", "20");

        Assert.Equal((first, "rayleigh"), (Word(Ranking(json)[0]), json.GetProperty("recommended").GetString()));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_change_of_unit_only_rescales_a_comparison(int seed)
    {
        (Observation[] lives, double factor) = Sample(seed);
        string[] flags = ["--interval", seed % 4 == 0 ? "profile" : "log-wald"];
        (JsonElement before, JsonElement after) = (Tool("compare", Csv(lives, 1), flags), Tool("compare", Csv(lives, factor), flags));

        Assert.Empty(Ranking(before).Concat(Ranking(after)).Where(fit => NoScale.Contains(Word(fit)) == HasScale(fit)).Select(Word));
        Assert.Equal(Ranking(before).Where(HasScale).Select(Word), Ranking(after).Where(HasScale).Select(Word));
        Assert.Equal(before.GetProperty("recommended").GetString(), after.GetProperty("recommended").GetString());
        AssertScaled(before.GetProperty("averaged")[0], after.GetProperty("averaged")[0], factor);

        // Each density is divided by the factor, and no probability changes.
        foreach ((JsonElement first, JsonElement second) in Ranking(before).Where(HasScale).Zip(Ranking(after).Where(HasScale)))
            Assert.Equal(first.Get("logLikelihood") - before.Get("failures") * Math.Log(factor), second.Get("logLikelihood"), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_change_of_unit_only_rescales_a_fit(int seed)
    {
        (Observation[] lives, double factor) = Sample(seed);
        string word = ((string[])["weibull", "gamma", "lognormal", "log-logistic"])[seed % 4];
        JsonElement[] Targets(double unit)
        {
            string[] priors = word switch
            {
                "gamma" => ["shape=gamma:4,2", Invariant($"rate=gamma:2,{1000 * unit}")],
                "lognormal" => [Invariant($"mu=normal:{Math.Log(1000 * unit)},1"), "sigma=gamma:4,4"],
                _ => ["shape=gamma:4,2", Invariant($"scale=gamma:2,{0.002 / unit}")],
            };
            string[] flags =
            [
                "--dist", word, "--prior", priors[0], "--prior", priors[1], "--loss", "absolute", "--interval", "profile",
                "--target", "quantile:0.1", "--target", Invariant($"reliability:{700 * unit}"),
                "--target", Invariant($"hazard:{700 * unit}"),
            ];
            return [.. Tool("fit", Csv(lives, unit), flags).GetProperty("estimates").EnumerateArray().TakeLast(6)];
        }

        (JsonElement[] before, JsonElement[] after) = (Targets(1), Targets(factor));
        double[] factors = [factor, factor, 1, 1, 1 / factor, 1 / factor];
        for (int row = 0; row < factors.Length; row++)
            AssertScaled(before[row], after[row], factors[row]);
    }

    [Fact]
    public void On_logarithms_a_family_needs_a_location()
    {
        JsonElement[] ranking = Ranking(Tool("compare", Lives.Grinders, "--log"));

        Assert.InRange(ranking.Length, 10, int.MaxValue);
        Assert.Equal(["gumbel-type1", "logistic", "normal"], ranking.Where(HasScale).Select(Word).Order());
    }

    [Theory]
    [InlineData("pareto", "--known scale=10", true)]
    [InlineData("power-function", "--known scale=200", true)]
    [InlineData("pareto", "--known scale=2 --log", false)]
    public void A_known_bound_is_a_time_and_changes_with_the_unit(string word, string flags, bool hasScale) =>
        Assert.Equal(hasScale, HasScale(Ranking(Tool("compare", Lives.Grinders, ["--dist", word, .. flags.Split(' ')]))[0]));

    [Fact]
    public void A_users_family_is_judged_by_its_formula()
    {
        string model = scratch.Write("Mine.cs", """
            using static System.Math;
            [Distribution] public partial class Lindley
            {
                public static double Pdf([Positive] double x, [Positive] double rate) => rate * rate * x * Exp(-rate * x);
            }
            [Distribution] public partial class Chance
            {
                public static double Survival([Positive] double x, [UnitInterval] double p) => Pow(p, x);
            }
            [Distribution] public partial class Root
            {
                public static double Survival([Positive] double x, [Positive] double a, [Positive] double b)
                    => Exp(-a * Sqrt(x) - b * x * x);
            }
            [Distribution] public partial class FixedScale
            {
                public static double Survival([Positive] double x, [Positive] double shape) => Exp(-Pow(x / 100, shape));
            }
            [Distribution] public partial class MedianAboveOne
            {
                public static double Cdf([Positive] double x, [Positive] double mu, [Positive] double s)
                    => Special.NormalCdf((Log(x) - mu) / s);
            }
            """);
        string[] words = ["lindley", "chance", "root", "fixed-scale", "median-above-one"];
        string[] flags = ["--units", "20", "--model", model, .. words.SelectMany(word => (string[])["--dist", word])];
        Dictionary<string, bool> found = Ranking(Tool("compare", Lives.Grinders, flags)).ToDictionary(Word, HasScale);

        Assert.Equal([true, true, true, false, false], words.Select(word => found[word]));
    }

    /// <summary>Censored lives, every third sample of them inspected, and a factor from 1e-6 to 1e6.</summary>
    private static (Observation[] Lives, double Factor) Sample(int seed)
    {
        var random = new Random(seed);
        Observation[] lives = Lives.Weibull(random.Next(15, 80), shape: Math.Exp(2.5 * random.NextDouble() - 0.7), seed + 100);
        return (seed % 3 == 0 ? [.. Lives.Inspected(lives, seed)] : lives, Math.Pow(10, 12 * random.NextDouble() - 6));
    }

    private static string Csv(Observation[] lives, double factor) =>
        Lives.Csv(lives.Select(life => new Observation(life.Lower * factor, life.Upper * factor)));

    private static void AssertScaled(JsonElement before, JsonElement after, double factor)
    {
        foreach (string field in (string[])["value", "lower", "upper"])
            Assert.Equal(before.Get(field), after.Get(field) / factor, 2e-5 * Math.Abs(before.Get(field)));
    }

    private static JsonElement Tool(string command, string file, params string[] flags) =>
        JsonElement.Parse(Run.WithInput(file, [command, "-", "--format", "json", .. flags]).Done());

    private static JsonElement[] Ranking(JsonElement json) => [.. json.GetProperty("ranking").EnumerateArray()];

    private static string Word(JsonElement fit) => fit.GetProperty("distribution").GetString()!;

    private static bool HasScale(JsonElement fit) => fit.GetProperty("hasScale").GetBoolean();
}
