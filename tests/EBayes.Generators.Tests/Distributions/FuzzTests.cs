using System.Globalization;
using EBayes.Compiled;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Distributions;

/// <summary>Builds random distributions as papers do, by transforming time and then probability, under awkward names.</summary>
public class FuzzTests
{
    private const int Count = 12;

    private static readonly string[] Names =
    [
        "T", "parameters", "@base", "θ", "x", "i", "weight", "z", "H", "Real", "Tails", "times", "total", "m", "slope", "logX", "Shared",
        "_",
    ];

    /// <summary>Each takes (0, ∞) onto itself, rising.</summary>
    private static readonly string[] Times =
    [
        "({0} * {1})", "({0} / {1})", "Pow({0}, {1})", "Sqrt({0})", "Log(1 + {0})", "(Exp({0} / 4) - 1)", "({0} + {1} * {0} * {0})",
        "Sinh({0} / 4)",
        "(Pow(1 + {0}, {1}) - 1)", "({0} * {0} / ({1} + {0}))", "Asinh({0})", "({0} * Exp({0} / 9))", "(Sqrt(1 + {0}) - 1)", "Cbrt({0})",
    ];

    /// <summary>Each takes (0, ∞) onto (0, 1), rising.</summary>
    private static readonly string[] Links =
    [
        "(1 - Exp(-{0}))", "Exp(-1 / {0})", "({0} / (1 + {0}))", "Tanh({0})", "(2 / PI * Atan({0}))", "Special.NormalCdf(Log({0}))",
        "Special.Erf({0})",
        "Special.GammaP({1}, {0})", "(1 - Pow(1 + {0}, -{1}))", "(1 - (1 + {0}) * Exp(-{0}))", "((1 - Exp(-{0})) / (1 + Exp(-{0})))",
    ];

    /// <summary>Each takes (0, 1) onto itself, rising.</summary>
    private static readonly string[] Probabilities =
    [
        "{0}", "Pow({0}, {1})", "(1 - Pow(1 - {0}, {1}))", "({0} * (2 - {0}))", "({0} / ({0} + {1} * (1 - {0})))", "Sin(PI / 2 * {0})",
        "((Exp({1} * {0}) - 1) / (Exp({1}) - 1))", "(Log(1 + {0}) / Log(2))", "(0.3 * {0} + 0.7 * {0} * {0})", "((Pow(3, {0}) - 1) / 2)",
    ];

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, int.Parse(Environment.GetEnvironmentVariable("EBAYES_FUZZ_SEEDS") ?? "1", CultureInfo.InvariantCulture))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Generated_code_agrees_with_the_declared_method(int seed)
    {
        Random random = new(seed);
        string[] methods = [.. Enumerable.Range(0, Count).Select(i => Method(random, i % 2 == 0))];
        Generation run = Generation.Run([.. methods.Select((method, i) => Specimens.Source($"F{i}", method))]);
        Assert.All(Enumerable.Range(0, Count), i =>
        {
            Member member = Member.Draw(run.Model<DistributionModel>($"F{i}"), random);
            Exception? failure = Record.Exception(() =>
                Compare(member, x => run.Call<double>($"F{i}", methods[i].Split('(')[0], [x, .. member.Parameters]), i % 2 == 0));
            Assert.True(failure is null, $"{failure?.Message} in {methods[i]}");
        });
    }

    private static void Compare(Member member, Func<double, double> declared, bool isCdf)
    {
        member.Model.Verify();
        foreach (double hazard in new[] { 0.2, 1.5 })
        {
            double x = member.Quantile(hazard);
            double Cdf(double at) => isCdf ? declared(at) : 1 - declared(at);
            Close.Relative(1 - Math.Exp(-hazard), Cdf(x), 1e-9, $"F of {member} at its quantile {x}");
            Close.Relative(Cdf(x), Math.Exp(member.LogCdf(x)), 1e-9, "F");
            Close.Relative(1 - Cdf(x), Math.Exp(member.LogSurvival(x)), 1e-9, "S");
            Close.Relative((Cdf(x * 1.00001) - Cdf(x * 0.99999)) / (2e-5 * x), Math.Exp(member.LogDensity(x)), 1e-5, "f");
            Laws.QuantileInverts(member, hazard);
            Laws.DerivativesAgree(member, x);
            Laws.FormsHold(member, x);
        }
    }

    private static string Method(Random random, bool isCdf)
    {
        string[] names = [.. Names];
        random.Shuffle(names);
        string body = names[0];
        foreach (string[] steps in random.Next(2) == 0 ? [Times, Links, Probabilities] : new[] { Times, Times, Links, Probabilities })
            body = string.Format(CultureInfo.InvariantCulture, steps[random.Next(steps.Length)], body, names[random.Next(1, 3)]);
        string arguments = string.Join(", ", names.Take(3).Select(name => "[Positive] double " + name));
        return isCdf ? $"Cdf({arguments}) => {body}" : $"Survival({arguments}) => 1 - {body}";
    }
}
