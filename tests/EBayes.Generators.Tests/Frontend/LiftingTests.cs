using EBayes.Compiled;
using EBayes.Generators.Frontend;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Frontend;

/// <summary>Each formula is a hyperprior's density, so that the generated code's value can be held against the method's own.</summary>
public class LiftingTests
{
    private static readonly string[] Calls =
    [
        "Sqrt(u)", "Cbrt(u - 2)", "Log(u, 3)", "Log2(u)", "Log10(u)", "Abs(u - 0.5)", "Sign(u - 0.5)", "Sin(u) + Cos(u) + Tan(u)",
        "Asin(u) - Acos(u) + Atan(u)", "Sinh(u) + Cosh(u) + Tanh(u)", "Asinh(u) + Acosh(1 + u) + Atanh(u)", "FusedMultiplyAdd(u, 2, 3)",
        "double.ExpM1(u) + double.LogP1(u)", "double.Exp2(u) + double.Exp10(u)", "double.Exp2M1(u) + double.Exp10M1(u)",
        "double.Log2P1(u) + double.Log10P1(u)", "double.RootN(u, 4) + double.RootN(-u, 5)", "double.Hypot(u, 2)",
        "double.SinPi(u) + double.CosPi(u) + double.TanPi(u / 4)", "double.AsinPi(u) - double.AcosPi(u) + double.AtanPi(u)",
        "Special.NormalCdf(u) + Special.Erf(u) - Special.Erfc(u)", "Special.LogGamma(u) + Special.GammaP(2, u) - Special.GammaQ(u, 2)",
        "Pow(y: 3, x: u)", "checked(+u * (4 / 2))", "0.1f * u + PI / Tau - E",
    ];

    private static readonly string[] Bodies =
    [
        "{ double a = u + 1, b = a * a; var c = b / 2; return c; }",
        "{ double a; a = u; a *= 3; u += a; return u; }",
        "{ double k = 2; double Scale(double y) => k * y; k = 3; return Scale(u); }",
        "{ return Twice(u); static double Twice(double y) { return y + y; } }",
        "=> Shapes.Power(u) + Shapes.Power(u, 5) + u.Doubled();",
        "=> u * Shapes.Field + Shapes.Property + Shapes.Third + Generic<int>.Half(u);",
        "=> EBayes.Definitions.Decreasing.Density(u * u) + EBayes.Definitions.Linex.Loss(u, 2, 0.5);",
    ];

    [Fact]
    public void Every_known_function_keeps_its_value() => AssertSameValues([.. Calls.Select(call => $"=> 20 + {call};")]);

    [Fact]
    public void Locals_helpers_and_constants_keep_their_values() => AssertSameValues(Bodies);

    [Fact]
    public void Random_formulas_keep_their_values()
    {
        var random = new Random(8);
        AssertSameValues([.. Enumerable.Range(0, 60).Select(_ => $"=> {RandomFormula.Positive(random, 4, "u")};")]);
    }

    [Theory]
    [InlineData("InvertedToppLeone", "Distribution", "inverted-topp-leone")]
    [InlineData("GumbelType1", "Distribution", "gumbel-type1")]
    [InlineData("BurrXII", "Distribution", "burr-xii")]
    [InlineData("LINEXLoss", "Loss", "linex")]
    [InlineData("MyHPDRule_two", "Loss", "my-hpd-rule-two")]
    [InlineData("GammaPrior", "Prior", "gamma")]
    [InlineData("GammaPrior", "Hyperprior", "gamma-prior")]
    [InlineData("Prior", "Prior", "prior")]
    public void A_word_is_the_class_name_in_kebab_case_less_its_kind(string name, string kind, string word) =>
        Assert.Equal(word, Word.Of(name, Enum.Parse<Kind>(kind)));

    [Fact]
    public void The_summary_is_the_first_paragraph_as_plain_text()
    {
        Generation run = Generation.Run("""
            /// <summary>
            /// A "ramp" like <see cref="Math"/>, for
            /// <c>u</c> &lt; 1 \ only.
            /// <para>Not this.</para>
            /// </summary>
            [Hyperprior] public partial class Ramp { public static double Density(double u) => u; }
            """);
        Assert.Equal("A \"ramp\" like Math, for u < 1 \\ only.", run.Model<HyperpriorModel>("Ramp").Summary);
    }

    private static void AssertSameValues(string[] bodies)
    {
        Generation run = Generation.Run(
            string.Concat(bodies.Select(
                (body, i) => $"[Hyperprior] public partial class D{i} {{ public static double Density(double u) {body} }}\n")),
            """
            static class Shapes
            {
                public const double Third = 1.0 / 3;
                public static readonly double Field = Log(7);
                public static double Property => Sqrt(2);
                public static double Power(double x, int n = 2) => Pow(x, n - 1) / n;
                public static double Doubled(this double x) => 2 * x;
            }
            static class Generic<T> { public static double Half(double x) => x / 2; }
            """);
        for (int i = 0; i < bodies.Length; i++)
        {
            HyperpriorModel model = run.Model<HyperpriorModel>($"D{i}");
            foreach (double u in (double[])[0.07, 0.4, 0.93])
            {
                // A model may drop a constant factor, so ratios are compared.
                double expected = Math.Log(run.Call<double>($"D{i}", "Density", u) / run.Call<double>($"D{i}", "Density", 0.6));
                double actual = LogDensity(u) - LogDensity(0.6);
                Assert.True(Math.Abs(actual - expected) < 1e-11, $"{bodies[i]} at {u}: {actual}, but the method gives {expected}");
            }

            double LogDensity(double u) => model.LogDensity(Math.Log(u), Math.Log(1 - u), []);
        }
    }
}
