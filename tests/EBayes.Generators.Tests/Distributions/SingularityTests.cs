using EBayes.Compiled;
using EBayes.Definitions;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Distributions;

/// <summary>Formulas that read 0 / 0 at one value of a parameter.</summary>
public class SingularityTests
{
    private static readonly (string Name, string Method)[] Declared =
    [
        ("BoxCox", "Cdf([Above(\"one\")] double x, [Positive] double one, [Positive] double r, [NonNegative] double k) "
            + "=> 1 - Exp(-r * (Pow(x / one, k) - 1) / k)"),
        ("Compound", "Survival([Positive] double x, [Positive] double r, double l) => (1 - Exp(-l * Exp(-r * x))) / (1 - Exp(-l))"),
        ("Logarithmic", "Survival([Positive] double x, [Positive] double r, [Positive] double p) "
            + "=> Log(1 - (1 - p) * Exp(-r * x)) / Log(p)"),
        ("TwoStages", "Pdf([Positive] double x, [Positive] double a, [Positive] double b) "
            + "=> a * b / (b - a) * (Exp(-a * x) - Exp(-b * x))"),
        ("Tsallis", "Survival([Positive] double x, [Positive] double r, double q) => Pow(1 - (1 - q) * r * x, 1 / (1 - q))"),
        ("ParetoDensity", "Pdf([Positive] double x, [Positive] double s, double k) => Pow(1 + k * x / s, -1 / k - 1) / s"),
    ];

    private static readonly Lazy<Generation> Compiled = new(() => Generation.Run(
    [
        .. Declared.Select(each => Specimens.Source(each.Name, each.Method)),
        "[Distribution<EBayes.Definitions.AlphaPowerFamily, EBayes.Definitions.Exponential>] public partial class Alpha;",
        "[Distribution<EBayes.Definitions.MixtureFamily, EBayes.Definitions.GeneralisedPareto, EBayes.Definitions.Exponential>] "
            + "public partial class Mixed;",
    ]));

    [Theory]
    [InlineData("generalised-pareto", new[] { 0.5, 0 }, "exponential", new[] { 2.0 })]
    [InlineData("signed-gompertz", new[] { 0, 2.0 }, "exponential", new[] { 2.0 })]
    [InlineData("Alpha", new[] { 2.0, 1 }, "exponential", new[] { 2.0 })]
    [InlineData("Compound", new[] { 2.0, 0 }, "exponential", new[] { 2.0 })]
    [InlineData("Logarithmic", new[] { 2.0, 1 }, "exponential", new[] { 2.0 })]
    [InlineData("Tsallis", new[] { 2.0, 1 }, "exponential", new[] { 2.0 })]
    [InlineData("ParetoDensity", new[] { 0.5, 0 }, "exponential", new[] { 2.0 })]
    [InlineData("TwoStages", new[] { 2.0, 2 }, "gamma", new[] { 2.0, 2 })]
    [InlineData("BoxCox", new[] { 0.3, 2, 0 }, "pareto", new[] { 2, 0.3 })]
    public void At_the_singular_value_a_formula_is_its_limit_and_has_its_derivatives(
        string name, double[] point, string limit, double[] limitPoint)
    {
        (Member member, Member expected) = (new(Model(name), point), new(Specimens.Model(limit), limitPoint));
        foreach (double hazard in new[] { 0.1, 0.6, 5 })
        {
            double x = expected.Quantile(hazard);
            Close.Relative(expected.LogDensity(x), member.LogDensity(x), 1e-12, $"ln f({x})", floor: 1);
            Close.Relative(expected.LogSurvival(x), member.LogSurvival(x), 1e-10, $"ln S({x})");
            Close.Relative(expected.LogCdf(x), member.LogCdf(x), 1e-10, $"ln F({x})");
            Close.Relative(x, member.Quantile(hazard), 1e-10, "the quantile");
            Laws.DerivativesAgree(member, x);
        }
    }

    /// <summary>ln F is −e^−y, where y = z − ξz²/2 + ξ²z³/3 − ξ³z⁴/4 + …, so its derivatives in ξ at 0 follow from that series.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1e-13)]
    [InlineData(-1e-300)]
    public void The_extreme_value_derivatives_near_Gumbel_s_are_those_of_the_series(double xi)
    {
        const double Z = 1.7;
        (double first, double second, double third) = (Z * Z / 2, -2 * Z * Z * Z / 3, 1.5 * Z * Z * Z * Z);
        DerivativeLayout layout = new(3);

        double[] sums = new Member(GeneralisedExtremeValue.Compiled, [0, 1, xi]).Sums(term: 2, order: 3, Z);

        Close.Relative(-Math.Exp(-Z), sums[0], 1e-11);
        Close.Relative(-Math.Exp(-Z) * first, sums[DerivativeLayout.First(2)], 1e-11);
        Close.Relative(-Math.Exp(-Z) * (second + first * first), sums[layout.Second(2, 2)], 1e-11);
        Close.Relative(-Math.Exp(-Z) * (third + 3 * first * second + first * first * first), sums[layout.Third(2, 2, 2)], 1e-11);
    }

    [Theory]
    [InlineData("generalised-pareto", new[] { 1, -0.5 }, 3, true)]
    [InlineData("generalised-extreme-value", new[] { 0, 1, -0.5 }, 3, true)]
    [InlineData("generalised-extreme-value", new[] { 0, 1, 0.5 }, -3, false)]
    public void Beyond_a_moving_end_each_term_is_constant(string word, double[] point, double x, bool isAbove)
    {
        Member member = new(Specimens.Model(word), point);
        double[] zeros = new double[new DerivativeLayout(point.Length).Length(3) - 1];

        Assert.Equal([double.NegativeInfinity, .. zeros], member.Sums(0, 3, x));
        Assert.Equal([double.NegativeInfinity, .. zeros], member.Sums(isAbove ? 1 : 2, 3, x));
        Assert.Equal([0, .. zeros], member.Sums(isAbove ? 2 : 1, 3, x));
        Assert.Equal(isAbove ? double.NaN : double.NegativeInfinity, member.LogHazard(x));
    }

    [Fact]
    public void Beyond_the_end_of_one_component_a_mixture_is_the_other()
    {
        Member mixture = new(Model("Mixed"), [1, -0.5, 2, 0.25]);

        Close.Relative(Math.Log(0.75 * 2) - 6, mixture.LogDensity(3), 1e-13);
        Close.Relative(Math.Log(0.75) - 6, mixture.LogSurvival(3), 1e-13);
        Close.Relative(Math.Log(2), mixture.LogHazard(3), 1e-13);
        Laws.DerivativesAgree(mixture, 3);
    }

    [Fact]
    public void Under_a_falling_Gompertz_hazard_some_units_never_fail()
    {
        Member falling = new(SignedGompertz.Compiled, [-2, 1]), rising = falling.With(0, 2);

        Close.Relative(-0.5, falling.Kernel.LogNeverFailing(falling.Values).Value, 1e-15);
        Close.Relative(Math.Log(5) / 2, falling.Quantile(0.4), 1e-14);
        Assert.Equal(double.PositiveInfinity, falling.Quantile(0.51));
        Assert.Equal(double.NegativeInfinity, rising.Kernel.LogNeverFailing(rising.Values).Value);
        Assert.Null(SignedGompertz.Compiled.FaultAt([-2, 1]));
    }

    private static DistributionModel Model(string name) =>
        char.IsLower(name[0]) ? Specimens.Model(name) : Compiled.Value.Model<DistributionModel>(name);
}
