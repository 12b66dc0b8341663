using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Decisions;

public class RandomFormulaTests
{
    private const int Count = 20;
    private const double C = 0.8;

    /// <summary>Each is positive and rises, if what stands for @ does.</summary>
    private static readonly string[] Layers =
    [
        "Sqrt(@)", "Pow(@, c)", "(c * @)", "Pow(@, 2)", "Exp(@ / 4)", "Log(1 + @)", "(1 - Exp(-c * @))", "(@ / (1 + @))", "(@ + @ * @)",
        "(c + @)", "Sinh(@ / 4)", "Atan(@)", "(Pow(1 + @, c) - 1)", "Special.Erf(@ / 4)",
    ];

    private static readonly Generation Compiled = Generation.Run(string.Concat(Enumerable.Range(0, Count).Select(Declare)));

    [Fact]
    public void A_rule_in_moments_minimises_the_declared_loss_over_a_posterior_on_three_points()
    {
        double[] truths = [0.4, 0.9, 1.3];
        int[] solved = [.. Enumerable.Range(0, Count).Where(i => Compiled.Model<LossModel>($"L{i}").Rule == RuleKind.Moments)];

        Assert.NotEmpty(solved);
        Assert.All(solved, i =>
        {
            LossModel model = Compiled.Model<LossModel>($"L{i}");
            Scalar[] moments =
            [
                .. Enumerable.Range(0, model.MomentCount).Select(index => model.Moment(index, [C])).Select(moment => (Scalar)truths.Average(
                    theta => Math.Pow(theta, moment.Power) * Math.Exp(moment.Rate * theta) * Math.Pow(Math.Log(theta), moment.Logs))),
            ];
            double estimate =
                model.Kernel<Scalar>().Rule(moments, [.. moments.Select(moment => Scalar.Log(Scalar.Abs(moment)))], [C]).Value;
            double Risk(double d) => truths.Average(theta => Compiled.Call<double>($"L{i}", "Loss", d, theta, C));
            Assert.True(Risk(estimate) < Math.Min(Risk(estimate * 0.9999), Risk(estimate * 1.0001)));
        });
    }

    [Fact]
    public void Generated_losses_and_log_densities_agree_with_the_declared_methods() => Assert.All(Enumerable.Range(0, Count), i =>
    {
        double Declared(string kind, double x) => Math.Log(Compiled.Call<double>($"{kind}{i}", "Density", x, C));
        double Hyperprior(double u) => Compiled.Model<HyperpriorModel>($"H{i}").LogDensity(Math.Log(u), Math.Log(1 - u), [C]);
        double Prior(double theta) => Compiled.Model<PriorModel>($"P{i}").Kernel<Scalar>().LogDensity(theta, [C]).Value;

        Close.Relative(Compiled.Call<double>($"L{i}", "Loss", 1.3, 0.6, C),
            Compiled.Model<LossModel>($"L{i}").Kernel<Scalar>().Loss(1.3, 0.6, [C]).Value, 1e-9);
        Assert.Equal(Declared("H", 0.2) - Declared("H", 0.9), Hyperprior(0.2) - Hyperprior(0.9), 1e-9);
        Assert.Equal(Declared("P", 0.5) - Declared("P", 1.5), Prior(0.5) - Prior(1.5), 1e-9);
    });

    private static string Declare(int seed)
    {
        var random = new Random(seed);
        string Rising(int depth) =>
            depth == 0 ? "@" : Layers[random.Next(Layers.Length)].Replace("@", Rising(depth - 1), StringComparison.Ordinal);
        (string first, string second) = (Rising(random.Next(1, 4)), Rising(random.Next(2)));
        string G(string x) => first.Replace("@", x, StringComparison.Ordinal);
        string W(string x) => second.Replace("@", x, StringComparison.Ordinal);
        return $$"""
            [Loss] public partial class L{{seed}}
            { public static double Loss(double d, double t, [Positive] double c) => {{W("t")}} * Pow({{G("d")}} - {{G("t")}}, 2); }
            [Hyperprior] public partial class H{{seed}}
            { public static double Density(double u, [Positive] double c) => {{G("u")}} * {{W("(1 - u)")}} + {{G("(u - u * u)")}}; }
            [Prior] public partial class P{{seed}}
            { public static double Density([Positive] double t, [Positive] double c) => {{W("t")}} * Exp(-{{G("t")}}); }

            """;
    }
}
