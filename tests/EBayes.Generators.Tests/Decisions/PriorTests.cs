using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Definitions;
using EBayes.Generators.Tests.Harness;
using MathNet.Numerics.Distributions;

namespace EBayes.Generators.Tests.Decisions;

public class PriorTests
{
    /// <summary>Priors on t with a = 3 and b = 2, and the shape, rate and power of their gamma form.</summary>
    private static readonly (string Formula, (double, double, double)? Gamma)[] Spellings =
    [
        ("Pow(t, a - 1) * Exp(-b * t)", (3, 2, 1)),
        ("Pow(b, a) * Pow(t, a - 1) * Exp(-b * t) / Exp(Special.LogGamma(a))", (3, 2, 1)),
        ("Exp(a * Log(b) - Special.LogGamma(a) + (a - 1) * Log(t) - b * t)", (3, 2, 1)),
        ("Pow(t / b, a) / (t * Exp(t / b))", (3, 0.5, 1)),
        ("Pow(t * Exp(-t), a)", (4, 3, 1)),
        ("t * t * Pow(E, -b * t)", (3, 2, 1)),
        ("b * Exp(-b * t)", (1, 2, 1)),
        ("1 / t", (0, 0, 1)),
        ("1 / Sqrt(t)", (0.5, 0, 1)),
        ("Pow(t, a - 1) * Exp(-Pow(t / b, a))", (3, 0.125, 3)),
        ("(1 + t) * Exp(-b * t)", null),
        ("Pow(t, a) * Exp(-b * t - a / t)", null),
        ("1 / (1 + Pow(t / b, 2))", null),
    ];

    [Theory]
    [InlineData("[Positive] ")]
    [InlineData("")]
    public void A_gamma_is_recognised_by_its_form_in_any_spelling(string domain)
    {
        var compiled = Generation.Run(string.Concat(Spellings.Select((prior, i) => Declare($"P{i}", domain, prior.Formula))));

        Assert.All(Spellings, (prior, i) => Assert.Equal(prior.Gamma, GammaOf(compiled.Model<PriorModel>($"P{i}"), 3, 2)));
    }

    [Theory]
    [InlineData("Pow(t, a - 1) * Exp(-b * t)", "Positive")]
    [InlineData("t * Exp(-t)", "Positive")]
    [InlineData("Pow(t, a - 1) * Pow(1 - t, b - 1)", "UnitInterval")]
    [InlineData("Exp(-Abs(t - a) / b)", "Real")]
    public void An_unmarked_prior_lives_where_its_formula_is_a_density(string formula, string domain) =>
        Assert.Equal(domain, Generation.Run(Declare("Unmarked", "", formula)).Model<PriorModel>("Unmarked").Support.Domain.ToString());

    [Fact]
    public void Of_the_built_in_priors_only_the_gamma_and_its_inverse_have_the_gamma_form()
    {
        Assert.Equal((3, 2, 1), GammaOf(GammaPrior.Compiled, 3, 2));
        Assert.Equal((-3, 2, -1), GammaOf(InverseGammaPrior.Compiled, 3, 2));
        Assert.All([NormalPrior.Compiled, UniformPrior.Compiled, LognormalPrior.Compiled, BetaPrior.Compiled],
            prior => Assert.Null(GammaOf(prior, 3, 4)));
    }

    [Fact]
    public void The_built_in_priors_and_their_derivatives_agree_with_MathNet()
    {
        (PriorModel Model, double[] Constants, IContinuousDistribution Reference)[] priors =
        [
            (GammaPrior.Compiled, [3, 2], new MathNet.Numerics.Distributions.Gamma(3, 2)),
            (NormalPrior.Compiled, [-1, 2], new MathNet.Numerics.Distributions.Normal(-1, 2)),
            (UniformPrior.Compiled, [-1, 2], new ContinuousUniform(-1, 2)),
            (LognormalPrior.Compiled, [-1, 2], new LogNormal(-1, 2)),
            (InverseGammaPrior.Compiled, [3, 2], new InverseGamma(3, 2)),
            (BetaPrior.Compiled, [3, 0.5], new Beta(3, 0.5)),
        ];

        Assert.All(priors, prior =>
        {
            const double Step = 1e-4;
            PriorKernel<Scalar> kernel = prior.Model.Kernel<Scalar>();
            Func<double, double> log = prior.Reference.DensityLn;
            Assert.Equal(log(0.8) - log(0.3),
                (kernel.LogDensity(0.8, prior.Constants) - kernel.LogDensity(0.3, prior.Constants)).Value, 1e-13);
            Assert.Equal((log(0.6 + Step) - log(0.6 - Step)) / (2 * Step), kernel.Slope(0.6, prior.Constants).Value, 1e-6);
            Assert.Equal((log(0.6 + Step) - 2 * log(0.6) + log(0.6 - Step)) / (Step * Step),
                kernel.Curvature(0.6, prior.Constants).Value, 1e-5);
            Assert.Equal(prior.Reference.Minimum, prior.Model.Support.Lower(prior.Constants));
            Assert.Equal(prior.Reference.Maximum, prior.Model.Support.Upper(prior.Constants));
        });
    }

    [Fact]
    public void A_mixture_keeps_a_finite_log_density_far_in_its_tail()
    {
        PriorModel mixture = Generation.Run(Declare("Mixture", "[Positive] ", "Exp(-a * t) + Exp(-b * t)")).Model<PriorModel>("Mixture");

        Assert.Equal(-2000, mixture.Kernel<Scalar>().LogDensity(1000, [3, 2]).Value, 1e-9);
        Assert.Equal(-2, mixture.Kernel<Scalar>().Slope(1000, [3, 2]).Value, 1e-9);
    }

    [Fact]
    public void Bounds_that_leave_no_room_are_refused() =>
        Assert.Contains("uniform has no mass",
            Assert.Throws<EBayesException>(() => UniformPrior.With(5, 2)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_negative_density_is_reported_with_a_point_that_shows_it() => Assert.Contains("t = 1.106 this one is -0.1",
        Assert.Single(Generation.Run(Declare("Wrong", "[Positive] ", "1 - t")).Diagnostics).GetMessage(null), StringComparison.Ordinal);

    private static (double, double, double)? GammaOf(PriorModel prior, params double[] constants) =>
        prior.IsGamma(constants, out double shape, out double rate, out double power) ? (shape, rate, power) : null;

    private static string Declare(string name, string domain, string formula) =>
        $"[Prior] public partial class {name} {{ public static double Density({domain}double t, double a, double b) => {formula}; }}\n";
}
