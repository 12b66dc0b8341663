using EBayes.Compiled;
using EBayes.Definitions;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Decisions;

public class HyperpriorTests
{
    /// <summary>ln u and ln(1 − u) for u = e^−1000, e^−30, 0.8, 1 − e^−30 and 1 − e^−1000.</summary>
    private static readonly (double LogU, double LogComplement)[] Points =
        [(-1000, 0), (-30, -Math.Exp(-30)), (Math.Log(0.8), Math.Log(0.2)), (-Math.Exp(-30), -30), (0, -1000)];

    /// <summary>The log density at each point less that at 0.3, for c = 0.01 and k = 1.5, from mpmath with 1000 digits.</summary>
    private static readonly (string Formula, double[] Logs)[] Declared =
    [
        ("Sin(PI * u)",
            [-998.64333475865, -28.64333475865, -0.31945825948088, -28.64333475865, -998.64333475865]),
        ("Pow(Sin(PI * u), c - 1)",
            [988.65690141106, 28.356901411064, 0.31626367688607, 28.356901411064, 988.65690141106]),
        ("1 - Cos(2 * PI * u)",
            [-1997.2866695173, -57.286669517301, -0.63891651896176, -57.286669517301, -1997.2866695173]),
        ("Pow(u, k - 1) * Pow(1 - Pow(u, k), c - 1)",
            [-499.57572418727, -14.575724187275, 1.5573011438301, 29.722865355698, 990.0228653557]),
        ("-Log(u)",
            [6.7221285201198, 3.2155706227998, -1.6855667456219, -30.185626758862, -1000.1856267589]),
        ("Pow(2 * u - u * u, c - 1) * (2 - 2 * u)",
            [989.00384812745, 28.703848127453, -1.8789603016514, -30.309936163792, -1000.3099361638]),
        ("1 - Pow(2 * u - 1, 2)",
            [-998.43935225174, -28.439352251735, -0.27193371548364, -28.439352251735, -998.43935225174]),
        ("Pow(u - 0.5, 2)",
            [1.8325814637483, 1.8325814637479, 0.81093021621633, 1.8325814637479, 1.8325814637483]),
        ("1 / (PI * Sqrt(u * (1 - u)))",
            [499.21967612587, 14.219676125868, 0.13596685774182, 14.219676125868, 499.21967612587]),
        ("Pow(u, c - 1) + Pow(1 - u, c - 1)",
            [988.4488425396, 28.1488425396, 0.26811763007899, 28.1488425396, 988.4488425396]),
        ("Exp(-c * Pow(Log(u / (1 - u)), 2)) / (u - u * u)",
            [-9001.5534686116, 19.446531388378, 0.25989473156908, 19.446531388378, -9001.5534686116]),
        ("(Exp(k * u) - 1) * Cos(PI * u / 2)",
            [-998.91404697377, -28.914046973769, 0.34774649464293, -27.620411835513, -997.62041183551]),
    ];

    [Fact]
    public void A_declared_density_is_accurate_at_both_ends()
    {
        var compiled = Generation.Run(string.Concat(Declared.Select((density, i) => Declare($"H{i}", density.Formula))));

        Assert.All(Declared, (density, i) => AssertLogs(density.Logs, compiled.Model<HyperpriorModel>($"H{i}"), 0.01, 1.5));
    }

    [Fact]
    public void The_built_in_densities_are_accurate_at_both_ends()
    {
        double[] Powers(double p, double q) =>
            [.. Points.Select(point => p * (point.LogU - Math.Log(0.3)) + q * (point.LogComplement - Math.Log(0.7)))];

        AssertLogs(Powers(0, 0), Uniform.Compiled);
        AssertLogs(Powers(1, 0), Increasing.Compiled);
        AssertLogs(Powers(0, 1), Decreasing.Compiled);
        AssertLogs(Powers(-0.99, -0.98), BetaHyperprior.Compiled, 0.01, 0.02);
        AssertLogs(Declared.Single(density => density.Formula.StartsWith("Pow(2 * u", StringComparison.Ordinal)).Logs,
            ToppLeoneHyperprior.Compiled, 0.01);
    }

    [Fact]
    public void A_normaliser_may_use_special_functions()
    {
        string beta = "Exp(LogGamma(c + k) - LogGamma(c) - LogGamma(k) + (c - 1) * Log(u)) * Pow(1 - u, k - 1)";
        HyperpriorModel model = Generation.Run(Declare("Normalised", beta)).Model<HyperpriorModel>("Normalised");

        Assert.Equal(-1000 * 2 + 1000, model.LogDensity(-1000, 0, [3, 2]) - model.LogDensity(0, -1000, [3, 2]), 1e-9);
    }

    [Theory]
    [InlineData("1 - 2 * u", "u = 0.55 this one is -0.1")]
    [InlineData("Log(u)", "cannot be negative")]
    [InlineData("Sqrt(u - 2)", "NaN")]
    [InlineData("0", "0 everywhere")]
    public void What_is_no_density_is_reported(string formula, string message) =>
        Assert.Contains(message,
            Assert.Single(Generation.Run(Declare("Wrong", formula)).Diagnostics).GetMessage(null), StringComparison.Ordinal);

    private static void AssertLogs(double[] expected, HyperpriorModel model, params double[] constants)
    {
        double middle = model.LogDensity(Math.Log(0.3), Math.Log(0.7), constants);
        Assert.All(Points, (point, i) =>
            Assert.Equal(expected[i], model.LogDensity(point.LogU, point.LogComplement, constants) - middle,
                1e-13 * (1 + Math.Abs(expected[i]))));
    }

    private static string Declare(string name, string formula) =>
        $"[Hyperprior] public partial class {name} {{ public static double Density(double u, double c, double k) => {formula}; }}\n"
            .Replace("LogGamma", "Special.LogGamma", StringComparison.Ordinal);
}
