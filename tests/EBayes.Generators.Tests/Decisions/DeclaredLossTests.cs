using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Generators.Tests.Harness;
using EBayes.Requests;

namespace EBayes.Generators.Tests.Decisions;

public class DeclaredLossTests
{
    private const string Balanced = "c * Pow(d - k, 2) + (1 - c) * Pow(d - t, 2)";

    private static readonly double[] Constants = [0.6, 1.5];

    /// <summary>Each estimate that is no formula is mpmath's root of the expected slope, by quadrature over Gamma(5.5, 2.25).</summary>
    private static readonly (string Formula, double Estimate)[] InMoments =
    [
        ("(t - d) * (t - d)", 2.44444444444444),
        ("d * d - 2 * d * t + t * t", 2.44444444444444),
        ("k * Pow(d / t - 1, 2)", 1.55555555555556),
        ("Pow(Exp(-d) - Exp(-t), 2)", 2.02248629068925),
        ("Pow(Exp(c * d) - Exp(c * t), 2)", 2.8430868427852),
        ("Pow(Sqrt(d) - Sqrt(t), 2)", 2.33596558897465),
        ("Pow(Pow(d, c) - Pow(t, c), 2)", 2.35778122542993),
        ("Pow(1 / d - 1 / t, 2)", 2),
        ("t / d - Log(t / d) - 1", 2.44444444444444),
        ("d / t - Log(d) + Log(t) - 1", 2),
        ("t * Log(t / d) - t + d", 2.44444444444444),
        ("Pow(Sqrt(t / d) - Sqrt(d / t), 2)", 2.21108319357027),
        ("Pow(d / t, c) + Pow(t / d, c) - 2", 2.22059747000327),
        ("Pow(d - t, 2) / (d * Pow(t, k))", 1.98761597999981),
        ("Pow(d - t, 2) / Pow(d, 2) * t", 3.33333333333333),
        ("Exp(-c * t) * Pow(d - t, 2)", 1.92982456140351),
        ("Pow(t, k) * (Exp(c * (d - t)) - c * (d - t) - 1)", 2.75786907741602),
        ("Exp(-k * t) * (Exp(c * (d - t)) - c * (d - t) - 1)", 1.36051671358417),
        ("k * (Exp(c * d) / Exp(c * t) + c * t - c * d - 1)", 2.16689713225545),
        ("Pow(E, t - d) + d - t - 1", 3.23282665696165),
        ("Exp(c * (d - t)) + Exp(c * (t - d)) - 2", 2.50499198752032),
        ("Cosh(c * (d - t)) - 1", 2.50499198752032),
        ("(c * Exp(k * (d - t)) + k * Exp(c * (t - d))) / (c + k) - 1", 2.15018716018289),
        ("Pow(Log(d / t), 2)", 2.22590357068256),
        ("Pow(t, k) * Pow(Log(d) - Log(t), 2)", 2.89172762860852),
        ("(1 + c * t + t * t) * Pow(d - t, 2)", 3.17163341107368),
        ("Pow(Log(t) * (d - t), 2)", 3.29157797143185),
        ("Pow(d / t - 1, 2) + k * (d / t - Log(d / t) - 1)", 1.73429572794836),
        ("Pow(d - t, 2) + t * Log(t / d) - t + d", 2.44444444444444),
        (Balanced, 0.6 * 1.5 + 0.4 * 5.5 / 2.25),
        ($"({Balanced}) / t", 0.6 * 1.5 + 0.4 * 4.5 / 2.25),
        ("c * (d / k - Log(d / k) - 1) + (1 - c) * (d / t - Log(d / t) - 1)", 1 / (0.6 / 1.5 + 0.4 * 2.25 / 4.5)),
        ("Pow(d + 10, 2) + 3 * Pow(d - t, 2)", -2.5 + 0.75 * 5.5 / 2.25),
    ];

    private static readonly (string Formula, double Level)[] Quantiles =
    [
        ("k * Abs(t - d)", 0.5),
        ("Sqrt(Pow(d - t, 2))", 0.5),
        ("Abs(Log(d / t))", 0.5),
        ("Abs(c * (d - t))", 0.5),
        ("(Abs(t - d) + (2 * c - 1) * (t - d)) / 2", 0.6),
        ("c * (Abs(d - t) + d - t) + k * (Abs(d - t) + t - d)", 1.5 / 2.1),
    ];

    private static readonly string[] Numerical =
    [
        "Pow(d - t, 4)",
        "Exp(c * (d / t - 1)) - c * (d / t - 1) - 1",
        "Exp(c * (d - t)) + c * Pow(d - t, 2) - c * (d - t) - 1",
        "Log(Cosh(d - t))",
        "Abs(d - t) / t",
        "Abs(d - t) + Abs(Abs(d - t) - 10) / 2",
        "Pow(Abs(d - t), k)",
        "Pow(d - t, 2) / Sqrt(t * t)",
        "Special.Erf(Pow(d - t, 2))",
    ];

    private static readonly (string Formula, bool NeedsPositive)[] Ranges =
    [
        ("Pow(Exp(-d) - Exp(-t), 2)", false),
        ("Pow(Pow(d, 3) - Pow(t, 3), 2)", false),
        ("Pow(Abs(d - t), 2)", false),
        ("Pow(d * d - t * t, 2)", true),
        ("Pow(Log(d / t), 2)", true),
        ("t * Pow(d - t, 2)", true),
        (Balanced, false),
        ($"({Balanced}) / t", true),
    ];

    private static readonly string[] All =
    [
        .. InMoments.Select(loss => loss.Formula).Concat(Quantiles.Select(loss => loss.Formula)).Concat(Numerical)
            .Concat(Ranges.Select(loss => loss.Formula)).Distinct(),
    ];

    private static readonly Generation Compiled = Generation.Run(string.Concat(All.Select((formula, i) => Declare($"L{i}", formula))));

    [Fact]
    public void The_gamma_rule_minimises_the_expected_loss() => Assert.All(InMoments, loss =>
        Close.Relative(loss.Estimate, Model(loss.Formula).Kernel<Scalar>().GammaRule(5.5, 2.25, Constants).Value, 1e-12));

    [Fact]
    public void The_rule_in_moments_minimises_the_expected_loss() => Assert.All(InMoments, loss =>
        Close.Relative(loss.Estimate, GammaMoments.Rule(Model(loss.Formula), 5.5, 2.25, Constants), 1e-12));

    [Fact]
    public void A_loss_whose_slope_is_a_step_gives_a_quantile() => Assert.All(Quantiles, loss =>
    {
        Assert.Equal(RuleKind.Quantile, Model(loss.Formula).Rule);
        Assert.Equal(loss.Level, Model(loss.Formula).QuantileLevel(Constants), 1e-14);
    });

    [Fact]
    public void Any_other_loss_is_minimised_numerically_and_its_code_says_why() => Assert.All(Numerical, formula =>
    {
        Assert.Equal(RuleKind.Numerical, Model(formula).Rule);
        Assert.Contains("So the expected loss is", Compiled.Source(ClassOf(formula)), StringComparison.Ordinal);
    });

    [Fact]
    public void A_loss_needs_a_positive_truth_unless_it_is_least_only_at_the_truth_on_the_whole_line() =>
        Assert.All(Ranges, loss => Assert.Equal(loss.NeedsPositive, Model(loss.Formula).NeedsPositive(Constants)));

    [Fact]
    public void The_generated_loss_and_slope_agree_with_the_declared_method() => Assert.All(All, formula =>
    {
        var random = new Random(1);
        LossKernel<Scalar> kernel = new Loss("declared", Model(formula), Constants).Model.Kernel<Scalar>();
        for (int i = 0; i < 10; i++)
        {
            double theta = 0.5 + 2 * random.NextDouble();
            double estimate = theta * (i % 2 == 0 ? 1.2 + random.NextDouble() : 0.8 - random.NextDouble() / 2);
            double Declared(double d) => Compiled.Call<double>(ClassOf(formula), "Loss", d, theta, Constants[0], Constants[1]);
            Close.Relative(Declared(estimate), kernel.Loss(estimate, theta, Constants).Value, 1e-11);
            Close.Relative((Declared(estimate + 1e-5) - Declared(estimate - 1e-5)) / 2e-5,
                kernel.Slope(estimate, theta, Constants).Value, 1e-5);
        }
    });

    [Theory]
    [InlineData("Exp(c * (d - t)) + Exp(c * (t - d)) - 2", 1e-18)]
    [InlineData("Cosh(c * (d - t)) - 1", 0.5e-18)]
    [InlineData("Pow(t, k) * (Exp(c * (d - t)) - c * (d - t) - 1)", 0.5e-18)]
    public void A_loss_of_the_linex_family_keeps_its_digits_for_a_tiny_constant(string formula, double expected) =>
        Close.Relative(expected, Model(formula).Kernel<Scalar>().Loss(2, 1, [1e-9, 1.5]).Value, 1e-9);

    [Fact]
    public void Weighted_linex_keeps_its_digits_for_a_tiny_rate() => Close.Relative(
        (5.5 + 1.5) / 0.6 * Math.Log(1 + 0.6 / 1e-12),
        Model("Pow(t, k) * (Exp(c * (d - t)) - c * (d - t) - 1)").Kernel<Scalar>().GammaRule(5.5, 1e-12, Constants).Value, 1e-14);

    [Theory]
    [InlineData("t * t", "does not depend on 'd'")]
    [InlineData("d - t", "must be least where 'd' equals 't'")]
    [InlineData("-Pow(d - t, 2)", "must be least")]
    [InlineData("Pow(d - 2 * t, 2)", "t = 0.2")]
    [InlineData("Exp(c * (d - t)) + c * (d - t) - 1", "c = 0.7")]
    [InlineData("Pow(d * d - t, 2)", "Nor is it a balanced loss")]
    [InlineData("Pow(2 * d - t, 2)", "Nor is it a balanced loss")]
    [InlineData("c * (d - k) + (1 - c) * Pow(d - t, 2)", "Nor is it a balanced loss")]
    [InlineData("c * Pow(d - k, 2) + (1 - c) * (d - t)", "Nor is it a balanced loss")]
    [InlineData("3 * Pow(d - k, 2) - Pow(d - t, 2)", "Nor is it a balanced loss")]
    public void What_is_no_loss_is_reported(string formula, string message) =>
        Assert.Contains(message,
            Assert.Single(Generation.Run(Declare("Wrong", formula)).Diagnostics).GetMessage(null), StringComparison.Ordinal);

    [Theory]
    [InlineData(1.0)]
    [InlineData(1.2)]
    [InlineData(-0.2)]
    public void A_balanced_loss_is_refused_with_a_weight_that_is_no_share(double weight) =>
        Assert.Throws<EBayesException>(() => new Loss("balanced", Model(Balanced), [weight, 1.5]));

    [Theory]
    [InlineData(0.0)]
    [InlineData(3e-9)]
    [InlineData(4e11)]
    public void A_balanced_loss_may_have_an_anchor_of_any_size(double anchor) =>
        Assert.False(new Loss("balanced", Model(Balanced), [0.3, anchor]).Model.NeedsPositive([0.3, anchor]));

    [Fact]
    public void Constants_may_bear_the_names_that_the_derivation_and_the_generated_code_use()
    {
        LossModel model = Generation.Run("""
            [Loss] public partial class Named
            {
                public static double Loss(double x, double y, double d, double θ, double A,
                    double mean, double shape, double constants, double T)
                    => d * d * θ * θ * constants * constants * T * T * Pow(y, A + shape) * Pow(Pow(x, mean) - Pow(y, mean), 2);
            }
            """).Model<LossModel>("Named");

        Assert.Equal((5.5 + 2 + 1) / 2, model.Kernel<Scalar>().GammaRule(5.5, 2, [1, 1, 2, 1, 1, 1, 1]).Value, 1e-12);
    }

    private static string Declare(string name, string formula) =>
        $"[Loss] public partial class {name} {{ public static double Loss(double d, double t, double c, double k) => {formula}; }}\n";

    private static string ClassOf(string formula) => $"L{Array.IndexOf(All, formula)}";

    private static LossModel Model(string formula) => Compiled.Model<LossModel>(ClassOf(formula));
}
