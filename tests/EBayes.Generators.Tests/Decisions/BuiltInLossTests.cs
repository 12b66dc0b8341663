using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Definitions;
using EBayes.Generators.Derivation.Losses;
using EBayes.Generators.Frontend;
using EBayes.Generators.Tests.Harness;
using EBayes.Requests;

namespace EBayes.Generators.Tests.Decisions;

public class BuiltInLossTests
{
    private const double A = 5.5;
    private const double B = 2.25;

    /// <summary>The known closed forms for a Gamma(A, B) posterior; the two that are not elementary are from mpmath.</summary>
    private static readonly (LossModel Model, double[] Constants, double Estimate, string Conditions, bool NeedsPositive)[] Known =
    [
        (Squared.Compiled, [], A / B, "A, B", false),
        (Linex.Compiled, [1.5], A / 1.5 * Math.Log(1 + 1.5 / B), "A, B, B + c", false),
        (Linex.Compiled, [-2], A / -2 * Math.Log(1 - 2 / B), "A, B, B + c", false),
        (Degroot.Compiled, [], (A + 1) / B, "A, B", false),
        (MinimumExpected.Compiled, [], (A - 2) / B, "A − 2, B", true),
        (Quadratic.Compiled, [], (A - 2) / B, "A − 2, B", true),
        (WeightedSquared.Compiled, [], (A - 1) / B, "A − 1, B", true),
        (Entropy.Compiled, [], (A - 1) / B, "A − 1, B", true),
        (GeneralEntropy.Compiled, [0.5], 2.1140172733048993, "A, A − t, B", true),
        (GeneralEntropy.Compiled, [-1], A / B, "A, A − t, B", true),
        (AlBayyati.Compiled, [0.7], (A + 0.7) / B, "A, A + c, B", true),
        (AlBayyati.Compiled, [1], (A + 1) / B, "A, A + c, B", true),
        (AlBayyati.Compiled, [0], A / B, "A, A + c, B", false),
        (Precautionary.Compiled, [], Math.Sqrt(A * (A + 1)) / B, "A, B", true),
        (SquaredLog.Compiled, [], 2.2259035706825638, "A, B", true),
    ];

    [Fact]
    public void The_gamma_rules_are_the_known_closed_forms_and_separate() => Assert.All(Known, loss =>
    {
        Close.Relative(loss.Estimate, loss.Model.Kernel<Scalar>().GammaRule(A, B, loss.Constants).Value, 1e-14);
        Close.Relative(loss.Estimate, Lane.Of(loss.Model.Kernel<Lanes>().GammaRule(A, B, loss.Constants), 1), 1e-14);
        Assert.NotNull(LossDeriver.Derive(FormulaFormat.Read(loss.Model.Formula)).Gamma!.ShapeFactor);
    });

    [Fact]
    public void The_rules_in_moments_give_the_same() =>
        Assert.All(Known, loss => Close.Relative(loss.Estimate, GammaMoments.Rule(loss.Model, A, B, loss.Constants), 1e-13));

    [Fact]
    public void Each_rule_exists_where_its_expectations_are_finite() => Assert.All(Known, loss =>
        Assert.Equal(loss.Conditions, string.Join(", ", LossDeriver.Derive(FormulaFormat.Read(loss.Model.Formula)).Gamma!.Conditions)));

    [Fact]
    public void Only_a_loss_that_fails_at_or_below_0_needs_a_positive_truth() =>
        Assert.All(Known, loss => Assert.Equal(loss.NeedsPositive, loss.Model.NeedsPositive(loss.Constants)));

    [Fact]
    public void Absolute_error_gives_the_median() =>
        Assert.Equal((RuleKind.Quantile, 0.5, false),
            (Absolute.Compiled.Rule, Absolute.Compiled.QuantileLevel([]), Absolute.Compiled.NeedsPositive([])));

    [Theory]
    [InlineData(1e7 + 0.5, 0.5, 9999999.7500000031)]
    [InlineData(1e7 + 0.5, 1e-9, 10000000.000000004)]
    [InlineData(3.25, -1e-9, 2.7648625173151059)]
    [InlineData(2.5, 2.4, 0.44042618928566564)]
    [InlineData(1e6, -3, 1000000.9999996667)]
    public void General_entropy_agrees_with_mpmath_for_huge_shapes_and_tiny_constants(double shape, double t, double expected) =>
        Close.Relative(expected, GeneralEntropy.Compiled.Kernel<Scalar>().GammaRule(shape, 1, [t]).Value, 1e-13);

    [Fact]
    public void Linex_with_a_tiny_constant_and_a_huge_rate_is_the_mean() =>
        Close.Relative(1e-5, Linex.Compiled.Kernel<Scalar>().GammaRule(1e7, 1e12, [1e-9]).Value, 1e-15);

    [Theory]
    [InlineData(1.5)]
    [InlineData(-1.5)]
    [InlineData(1e-9)]
    public void Linex_finds_a_point_mass_at_a_million_although_its_moment_is_out_of_range(double c) =>
        Close.Relative(1e6, Linex.Compiled.Kernel<Scalar>().Rule([Math.Exp(-c * 1e6)], [-c * 1e6], [c]).Value, 1e-15);

    [Fact]
    public void A_negative_moment_gives_the_real_root_if_there_is_one()
    {
        double Rule(LossModel model, double constant) => model.Kernel<Scalar>().Rule([-8], [Math.Log(8)], [constant]).Value;

        Assert.Equal(-0.5, Rule(GeneralEntropy.Compiled, 3), 1e-15);
        Assert.Equal(double.NaN, Rule(GeneralEntropy.Compiled, 2));
        Assert.Equal(double.NaN, Rule(Linex.Compiled, 2));
    }

    [Fact]
    public void Losses_do_not_cancel_near_the_truth()
    {
        Close.Relative(0.5e-18 + 1e-27 / 6, Linex.Compiled.Kernel<Scalar>().Loss(3, 2, [1e-9]).Value, 1e-14);
        Close.Relative(0.5e-24, GeneralEntropy.Compiled.Kernel<Scalar>().Loss(Math.E, 1, [1e-12]).Value, 1e-12);
        Close.Relative(Math.Pow(2, -61), Entropy.Compiled.Kernel<Scalar>().Loss(1 + Math.Pow(2, -30), 1, []).Value, 1e-9);
    }

    [Fact]
    public void A_constant_that_flattens_a_loss_is_refused()
    {
        Assert.Contains("linex:0 is no loss",
            Assert.Throws<EBayesException>(() => new Loss("linex:0", Linex.Compiled, [0])).Message, StringComparison.Ordinal);
        Assert.Throws<EBayesException>(() => new Loss("general-entropy:0", GeneralEntropy.Compiled, [0]));
    }

    [Theory]
    [InlineData(1e-30)]
    [InlineData(-1e-9)]
    [InlineData(2000)]
    [InlineData(-1e6)]
    public void A_tiny_or_huge_constant_is_accepted(double c)
    {
        Assert.False(new Loss("linex", Linex.Compiled, [c]).Model.NeedsPositive([c]));
        Assert.True(new Loss("general-entropy", GeneralEntropy.Compiled, [c]).Model.NeedsPositive([c]));
        Assert.Equal([c], new Loss("al-bayyati", AlBayyati.Compiled, [c]).Constants);
    }
}
