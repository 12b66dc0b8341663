using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Definitions;
using EBayes.Generators.Tests.Harness;
using static MathNet.Numerics.SpecialFunctions;

namespace EBayes.Generators.Tests.Distributions;

public class CountTests
{
    private static readonly Lazy<Generation> Compiled = new(() => Generation.Run(
        Specimens.Source("Yule", "Pmf(double k, [Positive] double a) "
            + "=> a * Exp(Special.LogGamma(k + 1) + Special.LogGamma(a + 1) - Special.LogGamma(k + a + 2))"),
        Specimens.Source("Pascal", "Pmf(double k, [Positive] double r, [UnitInterval] double p) "
            + "=> Special.Choose(k + r - 1, k) * Pow(p, r) * Pow(1 - p, k)"),
        Specimens.Source("Inflated", "Pmf(double k, [Positive] double m, [UnitInterval] double w) "
            + "=> w * Max(1 - k, 0) + (1 - w) * Pow(m, k) * Exp(-m) / Special.Factorial(k)")));

    [Theory]
    [InlineData(1e-9, 0)]
    [InlineData(3.5, 2)]
    [InlineData(3.5, 90)]
    [InlineData(400, 60)]
    [InlineData(400, 410)]
    [InlineData(2e4, 20500)]
    [InlineData(2e4, 19990)]
    public void Poisson_tails_are_incomplete_gamma_functions(double rate, double k) => TailsAre(
        new(PoissonDistribution.Compiled, [rate]), k, GammaUpperRegularized(k + 1, rate), Special.GammaP(k + 1, rate));

    [Theory]
    [InlineData(10, 0.3, 0)]
    [InlineData(10, 0.01, 9)]
    [InlineData(30000, 0.4, 12100)]
    [InlineData(30000, 0.4, 11000)]
    public void Binomial_tails_are_incomplete_beta_functions(double n, double p, double k) => TailsAre(
        new(BinomialDistribution.Compiled, [n, p]), k, BetaRegularized(n - k, k + 1, 1 - p), BetaRegularized(k + 1, n - k, p));

    [Theory]
    [InlineData(0.4, 3)]
    [InlineData(1e-9, 5)]
    [InlineData(1e-9, 4e9)]
    [InlineData(1e-9, 2e11)]
    public void Geometric_tails_are_powers(double p, double k) => TailsAre(
        new(GeometricDistribution.Compiled, [p]), k, -Numerics.ExpM1((k + 1) * Numerics.Log1P(-p)), Math.Exp((k + 1) * Numerics.Log1P(-p)));

    /// <summary>Yule's S(k) is (k + 1) · B(k + 1, a + 1), and its mean 1 / (a − 1).</summary>
    [Fact]
    public void A_heavy_tail_is_summed_and_its_mean_may_not_exist()
    {
        Member yule = new(Compiled.Value.Model<DistributionModel>("Yule"), [4]);

        TailsAre(yule, 300, 1 - 301 * Beta(301, 5), 301 * Beta(301, 5));
        Close.Relative(1.0 / 3, Mean(yule)[0], 1e-9);
        Close.Relative(-1.0 / 9, Mean(yule)[1], 1e-8);
        Assert.False(double.IsFinite(Mean(yule.With(0, 0.8))[0]));
    }

    [Fact]
    public void A_second_mode_beyond_a_deep_valley_is_not_missed()
    {
        Member inflated = new(Compiled.Value.Model<DistributionModel>("Inflated"), [300, 0.25]);

        TailsAre(inflated, 0, 0.25, 0.75);
        TailsAre(inflated, 100, 0.25, 0.75);
        TailsAre(inflated, 280, 0.25 + 0.75 * GammaUpperRegularized(281, 300), 0.75 * GammaLowerRegularized(281, 300));
        Close.Relative(225, Mean(inflated)[0], 1e-10);
    }

    [Fact]
    public void The_mean_and_the_conjugate_forms_follow_from_structure()
    {
        var pascal = Compiled.Value.Model<DistributionModel>("Pascal");

        Assert.Equal([new(1, 1) { IsBeta = true }], pascal.DensityForms);
        Assert.Equal([new(0, 1)], PoissonDistribution.Compiled.DensityForms);
        Assert.Equal([9, 3, -48, 0, -16, 384], Mean(new(pascal, [3, 0.25])).Select(entry => Math.Round(entry, 10)));
        Assert.NotNull(pascal.Derivation().Mean);
    }

    [Fact]
    public void A_quantile_is_the_least_count_that_reaches_its_probability()
    {
        Random random = new(1);
        for (int i = 0; i < 60; i++)
        {
            Member member = new(PoissonDistribution.Compiled, [Math.Exp(12 * random.NextDouble() - 3)]);
            double hazard = Math.Exp(8 * random.NextDouble() - 4), k = member.Quantile(hazard);
            double Above(double count) => count < 0 ? 1 : Special.GammaP(count + 1, member.Parameters[0]);
            Assert.True(Above(k) <= Math.Exp(-hazard) && Above(k - 1) > Math.Exp(-hazard), $"{member} gave {k} at {hazard}");
        }

        Assert.Equal(1, new Member(GeometricDistribution.Compiled, [0.5]).Quantile(Math.Log(4)));
        Assert.Equal(7, new Member(BinomialDistribution.Compiled, [7, 0.5]).Quantile(50));
    }

    [Fact]
    public void Derivatives_agree_with_the_log_terms()
    {
        Laws.DerivativesAgree(new(Compiled.Value.Model<DistributionModel>("Pascal"), [2.5, 0.4]), 3);
        Laws.DerivativesAgree(new(PoissonDistribution.Compiled, [2]), 9);
        Laws.DerivativesAgree(new(BinomialDistribution.Compiled, [12, 0.4]), 5);
    }

    [Theory]
    [InlineData("Pmf(double k, [UnitInterval] double p) => p * Pow(1 - p, k - 1)", "EB0011", "Pmf", "start at 0")]
    [InlineData("Pmf([Positive] double k, [UnitInterval] double p) => p * Pow(1 - p, k)", "EB0009", "k", "counts 0, 1, 2")]
    public void A_wrong_declaration_is_reported_at_its_spot(string method, string id, string span, string advice) =>
        Generation.Run(Specimens.Source("D", method)).Reports(id, span, advice);

    [Fact]
    public void A_formula_with_a_factorial_is_checked_on_first_use()
    {
        var run = Generation.Run(Specimens.Source("D", "Pmf(double k, [Positive] double m) => Pow(m, k) / Special.Factorial(k)"));
        Assert.Contains("Pmf sums to 3.6693", Assert.Throws<EBayesException>(run.Model<DistributionModel>("D").Verify).Message);
    }

    private static void TailsAre(Member member, double k, double cdf, double survival)
    {
        Close.Relative(cdf, Math.Exp(member.LogCdf(k)), 1e-9, $"F({k}) of {member}");
        Close.Relative(survival, Math.Exp(member.LogSurvival(k + 0.5)), 1e-9, $"S({k}) of {member}");
    }

    private static double[] Mean(Member member)
    {
        double[] jet = new double[new DerivativeLayout(member.Parameters.Length).Length(2)];
        ((CountKernel<Scalar>)member.Kernel).MeanDerivatives(member.Values, Lane.Vectors<Scalar>(jet.AsSpan()));
        return jet;
    }
}
