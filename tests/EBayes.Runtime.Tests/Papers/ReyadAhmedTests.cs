using EBayes.Arithmetic;
using EBayes.Definitions;
using EBayes.Runtime.Tests.Inference;
using EBayes.Runtime.Tests.Studies;
using EBayes.Studies.Conditions;
using static System.Math;

namespace EBayes.Runtime.Tests.Papers;

public class ReyadAhmedTests
{
    private const double R = 20, D = 17.5, C = 2, S = -1;
    private static readonly Prior Gamma = GammaPrior.With(0.5, 1);

    [Fact]
    public void Equation_1_2_is_the_survival_function() =>
        Ask.Near(1 - Exp(-1.5 * Pow(2, -0.7)), Exp(GumbelType2.Compiled.Kernel<Scalar>().LogSurvival(2, [0.7, 1.5]).Value));

    [Fact]
    public void The_likelihood_2_1_misses_the_truth_however_large_the_sample()
    {
        Condition condition = Conditions.Of(GumbelType2.Compiled, [0.7, 1], Plan.TypeII(1000, 200), "alpha");
        Assert.Equal(0.11, condition.Asking(request => request.AsPublished()).Simulate(200)[0].Mean!.Value, 0.005);
        Assert.Equal(1, condition.Simulate(200)[0].Mean!.Value, 0.01);
    }

    [Fact]
    public void Equation_2_10_belongs_to_the_square_of_2_9()
    {
        Ask.Near(Pow((3 - 2.0) / 2, 2), Degroot.Loss(2, 3));
        Ask.Near((R + 0.5 + 1) / (D + 1), ReyadAhmed2015.Estimate(new Statistic(20, D), 0.7, Gamma).Degroot.Bayes.Value);
    }

    [Fact]
    public void The_quadratic_loss_is_the_minimum_expected_loss_and_2_12_belongs_to_the_entropy_loss()
    {
        var fit = ReyadAhmed2015.Estimate(new Statistic(20, D), 0.7, Gamma);
        Ask.Near((R + 0.5 - 2) / (D + 1), fit.Quadratic.Bayes.Value);
        Ask.Near((R + 0.5 - 2) / (D + 1), fit.MinimumExpected.Bayes.Value);
        Ask.Near((R + 0.5 - 1) / (D + 1), fit.Entropy.Bayes.Value);
    }

    [Fact]
    public void Equation_3_12_needs_D_plus_s_and_3_15_needs_c()
    {
        static double Linex(double squared) => (2 * R + 1) / 2
            * ((-squared * squared * Log(1 + C / (D + S)) + D * D * Log(1 + C / D)) / (C * C * S) + Log(1 + S / (D + C)) / S + 1 / C);
        static double Degroot(double divisor) => (2 * R + 3) / divisor * (1 - D / 3 * Log(1 + 3 / D));
        double linex = ReyadAhmed2015.Estimate(new Statistic(20, D), 0.7).Linex.UniformIncreasing.Value;
        Ask.Near(Linex(D + S), linex);
        Assert.NotEqual(Linex(D + C), linex, 0.1);

        // With the paper's own c = 2 the second misprint cannot show, so this takes c = 3.
        double degroot = WiderBound.Estimate(new Statistic(20, D), 0.7).Degroot.UniformIncreasing.Value;
        Ask.Near(Degroot(3), degroot);
        Assert.NotEqual(Degroot(2), degroot, 0.1);
    }

    [Fact]
    public void The_lemmas_hold_with_the_order_reversed()
    {
        Random random = new(1);
        for (int trial = 0; trial < 100; trial++)
        {
            var fit = ReyadAhmed2015.Estimate(new Statistic(random.Next(3, 100), 1.5 + 200 * random.NextDouble()), 0.7);
            (Estimate First, Estimate Second, Estimate Third)[] lemmas =
            [
                (fit.Squared.UniformDecreasing, fit.Squared.UniformUniform, fit.Squared.UniformIncreasing),
                (fit.Linex.UniformDecreasing, fit.Linex.UniformUniform, fit.Linex.UniformIncreasing),
                (fit.Degroot.UniformDecreasing, fit.Degroot.UniformUniform, fit.Degroot.UniformIncreasing),
                (fit.Entropy.UniformDecreasing, fit.Entropy.UniformUniform, fit.Entropy.UniformIncreasing),
                (fit.MinimumExpected.UniformDecreasing, fit.MinimumExpected.UniformUniform, fit.MinimumExpected.UniformIncreasing),
            ];
            Assert.All(lemmas, lemma => Assert.True(lemma.First.Value > lemma.Second.Value && lemma.Second.Value > lemma.Third.Value));
        }
    }

    [Fact]
    public void The_protocol_of_Table_1_has_no_finite_MSE()
    {
        Condition condition = Conditions.Of(GumbelType2.Compiled, [0.7, 1], Plan.Complete(25), "alpha");
        Assert.True((condition with { Truth = [new Truth(double.NaN, DrawnRatePrior.With(0.5, C))] }).Simulate(100)[0].InfiniteMse);
    }
}

[Estimators<GumbelType2>("beta"), WithLoss<Degroot>, WithHyperprior<Uniform, Increasing>(Rate = [3])]
internal static partial class WiderBound;

/// <summary>A Gamma(a, b) whose rate b is uniform on (0, c).</summary>
[Prior]
internal sealed partial class DrawnRatePrior
{
    public static double Density([Positive] double theta, [Positive] double a, [Positive] double c) =>
        Special.GammaP(a + 1, c * theta) / (theta * theta);
}
