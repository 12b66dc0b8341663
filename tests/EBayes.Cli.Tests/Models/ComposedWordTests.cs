using System.Globalization;
using System.Text.Json;
using EBayes.Fitting;

namespace EBayes.Cli.Tests.Models;

public sealed class ComposedWordTests : IDisposable
{
    /// <summary>The survivors have outlived every unit that can fail, so the rate is 5 / 20 and the cured share 15 / 20.</summary>
    private const string Plateau = "time,status,count\n1,1,1\n2,1,1\n3,1,1\n5,1,1\n9,1,1\n1000,0,15\n";

    private readonly ScratchFolder folder = new();

    [Theory]
    [InlineData("cure", "too few bases. cure is a family, and is written cure:DISTRIBUTION")]
    [InlineData("mixture:weibull", "too few bases. mixture is a family, and is written mixture:FIRST,SECOND")]
    [InlineData("cure:weibull,gamma", "too many bases")]
    [InlineData("curee:weibull", "Did you mean cure?")]
    [InlineData("cure:weibul", "Did you mean weibull?")]
    [InlineData("weibull:2", "takes nothing after a colon")]
    [InlineData("mixture:weibull,normal", "one support")]
    [InlineData("cure:cure:cure:cure:cure:cure:cure:weibull", "the limit is 6 families")]
    [InlineData("mixture:weibull,mixture:weibull,mixture:weibull,mixture:weibull,weibull", "14 parameters, and the limit is 12")]
    [InlineData("kumaraswamy-g:kumaraswamy-g:kumaraswamy-g:alpha-power:odd-log-logistic:marshall-olkin:weibull", "cannot be compiled")]
    public void A_wrong_word_is_refused_with_its_cause(string word, string cause)
    {
        var run = Run.WithInput(Plateau, "fit", "-", "--dist", word);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void Beyond_an_estimated_end_there_is_no_hazard()
    {
        var run = Run.WithInput(
            "time\n1\n2\n3\n", "fit", "-", "--dist", "generalised-pareto", "--known", "xi=-0.5", "--target", "hazard:50");
        Assert.Contains("no unit outlives this time", run.Output);
    }

    [Fact]
    public void A_word_is_compiled_once_however_it_is_spelt() =>
        Assert.Same(Catalogue.BuiltIn["cure:exponential"].Model, Catalogue.BuiltIn["Cure: Exponential"].Model);

    /// <summary>For a binomial share under a flat prior, Lindley's approximation is p + (1 − 2p) / n.</summary>
    [Fact]
    public void Lindley_gets_the_third_derivatives_of_a_composed_word()
    {
        var run = Run.WithInput(
            Plateau, "fit", "-", "--dist", "cure:exponential", "--known", "rate=0.25", "--prior", "cured=beta:1,1", "--method", "lindley",
            "--format", "json");
        Assert.Equal(0.725, Values(run)[0], 1e-9);
    }

    [Fact]
    public void A_users_family_takes_a_users_base()
    {
        string model = folder.Write("Mine.cs", """
            [Family] public partial class Spared
            {
                public static double Cdf(double x, ILife life, [UnitInterval] double prone) => prone * life.Cdf(x);
            }

            [Distribution] public partial class Memoryless
            {
                public static double Pdf([Positive] double x, [Positive] double life) => Math.Exp(-x / life) / life;
            }
            """);
        var run = Run.WithInput(Plateau, "fit", "-", "--model", model, "--dist", "spared:memoryless", "--format", "json");
        Assert.Equal([4, 0.25], Values(run).Select(value => Math.Round(value, 8)));
    }

    [Fact]
    public void Explain_and_compare_take_a_composed_word()
    {
        Assert.Matches(@"S\s+falls\s+only\s+to\s+cured", Run.Tool("explain", "--dist", "cure:exponential").Output);
        var run = Run.WithInput(Plateau, "compare", "-", "--dist", "weibull", "--dist", "cure:exponential", "--format", "csv");
        Assert.Contains("cure:exponential", run.Output.Split('\n')[1]);
    }

    /// <summary>By the stop every unit that can fail has, so the estimate is a binomial share with the variance 0.3 · 0.7 / 50.</summary>
    [Fact]
    public void A_study_of_a_cured_share_has_the_binomial_error()
    {
        string study = folder.Write("cure.toml", """
            distribution = "cure:exponential"
            known = { rate = 1 }
            truth = { cured = 0.3 }
            plans = ["type1:50,60"]
            replications = 4000
            """);
        string[][] rows = [.. Run.Tool("simulate", study, "--format", "csv").Output.Split('\n').Select(line => line.Split(','))];
        double mse = double.Parse(rows[1][^(rows[0].Length - Array.IndexOf(rows[0], "mse"))], CultureInfo.InvariantCulture);
        Assert.InRange(mse, 0.0039, 0.0045);
    }

    public void Dispose() => folder.Dispose();

    private static double[] Values(Run run) =>
        [.. run.Json.GetProperty("estimates").EnumerateArray().Select((JsonElement row) => row.GetProperty("value").GetDouble())];
}
