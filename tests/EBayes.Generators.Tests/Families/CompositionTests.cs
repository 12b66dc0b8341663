using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Generators.Tests.Distributions;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Families;

/// <summary>Holds composed distributions to their definitions, computed here in logarithms from the bases' own kernels.</summary>
public class CompositionTests
{
    private const string Families = """
        [Family] public partial class Powered
        {
            public static double Cdf(double x, ILife life, [Positive] double power) => Pow(life.Cdf(x), power);
        }

        [Family] public partial class Tilted
        {
            public static double Survival(double x, ILife life, [Positive] double tilt) =>
                tilt * life.Survival(x) / (1 - (1 - tilt) * life.Survival(x));
        }

        [Family] public partial class Bent
        {
            public static double Cdf(double x, ILife life, [Between(-1, 1)] double lambda) =>
                (1 + lambda) * life.Cdf(x) - lambda * Pow(life.Cdf(x), 2);
        }

        [Family] public partial class Best
        {
            public static double Pdf(double x, ILife life, [Positive] double k) =>
                k * life.Hazard(x) * life.Survival(x) * Pow(life.Cdf(x), k - 1);
        }
        """;

    private static readonly string[] Recipes =
    [
        "CureFamily, Weibull", "CureFamily, Gamma", "CureFamily, ShiftedFamilyLognormal", "ShiftedFamily, Lognormal",
        "ShiftedFamily, Weibull",
        "MixtureFamily, Weibull, Lognormal", "MixtureFamily, Normal, Normal", "SeriesFamily, Weibull, Lindley", "StepStressFamily, Weibull",
        "Powered, Lomax", "Tilted, Lognormal", "Bent, Exponential", "Best, Exponential",
    ];

    private static readonly Lazy<Generation> Compiled = new(() => Generation.Run(
        Generation.Run(Families),
        "using EBayes.Definitions;"
            + string.Concat(Recipes.Select(recipe => $"[Distribution<{recipe}>] public partial class {Name(recipe)};"))));

    public static TheoryData<string> All => [.. Recipes];

    [Theory]
    [MemberData(nameof(All))]
    public void Log_terms_follow_the_definition_far_into_both_tails(string recipe)
    {
        Member member = Member.Draw(Model(recipe), new(3));
        Member[] bases = [.. member.Model.Components().Select(basis => new Member(basis.Model, member.Parameters[basis.Parameters]))];
        member.Model.Verify();
        double shift = recipe.StartsWith("Shifted", StringComparison.Ordinal) ? member.Parameters[^1] : 0;
        double[] hazards = member.Model.Support.Above >= 0 ? [1e-3, 0.4, 3, 50, 2000] : [1e-60, 1e-9, 0.4, 3, 50, 2000];
        foreach (double x in hazards.Select(hazard => bases[0].Quantile(hazard) + shift).Where(double.IsFinite))
        {
            (double density, double survival, double cdf) = Define(recipe.Split(',')[0], bases, member.Parameters, x);
            Close.Relative(density, member.LogDensity(x), 1e-10, $"ln f of {member} at {x}", floor: 1);
            Close.Relative(cdf < -1 ? Complement(cdf) : survival, member.LogSurvival(x), 1e-10, $"ln S of {member} at {x}");
            Close.Relative(survival < -1 ? Complement(survival) : cdf, member.LogCdf(x), 1e-10, $"ln F of {member} at {x}");
            Close.Relative(density - survival, member.LogHazard(x), 1e-9, $"ln h of {member} at {x}", floor: 1);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Quantiles_derivatives_and_forms_agree_with_the_log_terms(string recipe)
    {
        Member member = Member.Draw(Model(recipe), new(4));
        foreach (double hazard in member.Model.IsImproper ? [0.05, 0.2] : new[] { 0.2, 1, 4 })
        {
            Laws.QuantileInverts(member, hazard);
            Laws.DerivativesAgree(member, member.Quantile(hazard));
            Laws.FormsHold(member, member.Quantile(hazard));
        }
    }

    [Theory]
    [InlineData("CureFamily, Weibull")]
    [InlineData("CureFamily, Gamma")]
    public void A_quantile_beyond_the_share_that_fails_is_infinite(string recipe)
    {
        Member member = new(Model(recipe), [1.5, 2, 0.3]);
        Assert.True(double.IsFinite(member.Quantile(-Math.Log(0.3001))));
        Assert.Equal(double.PositiveInfinity, member.Quantile(-Math.Log(0.2999)));
    }

    [Theory]
    [InlineData("CureFamily, ShiftedFamilyLognormal", "mu sigma threshold cured", "improper")]
    [InlineData("MixtureFamily, Weibull, Lognormal", "shape1 scale1 mu2 sigma2 weight", "mixture")]
    [InlineData("MixtureFamily, Normal, Normal", "mu1 sigma1 mu2 sigma2 weight", "mixture exchangeable mirrors weight")]
    [InlineData("SeriesFamily, Weibull, Lindley", "shape1 scale1 theta2", "")]
    [InlineData("StepStressFamily, Weibull", "shape scale change acceleration", "breaks at change")]
    public void Names_and_structure_follow_from_the_formula(string recipe, string names, string structure)
    {
        DistributionModel model = Model(recipe);
        string?[] found =
        [
            model.IsImproper ? "improper" : null, model.IsMixture ? "mixture" : null, model.IsExchangeable ? "exchangeable" : null,
            .. model.Mirrored.Select(i => $"mirrors {model.Parameters[i].Name}"),
            .. model.Breaks.Select(i => $"breaks at {model.Parameters[i].Name}"),
        ];
        Assert.Equal(
            (names, structure), (string.Join(' ', model.Parameters.Select(each => each.Name)), string.Join(' ', found.OfType<string>())));
    }

    [Fact]
    public void A_failure_at_the_very_change_of_stress_has_the_density_of_the_first_step() => Close.Relative(
        new Member(Definitions.Weibull.Compiled, [1.5, 8]).LogDensity(5),
        new Member(Model("StepStressFamily, Weibull"), [1.5, 8, 5, 10]).LogDensity(5),
        1e-14);

    [Fact]
    public void Outside_a_moving_support_each_lane_has_a_constant_term()
    {
        DistributionKernel<Lanes> kernel = Model("ShiftedFamily, Weibull").Guarded<Lanes>();
        Lanes threshold = 1;
        Lane.At(ref threshold, 1) = 5;
        Lanes[] point = [2, 1, threshold], survival = new Lanes[10], density = new Lanes[10], cdf = new Lanes[10];
        kernel.AddLogSurvival(2, [3, 7], [1, 1], point, survival);
        kernel.AddLogDensity(2, [3], [1], point, density);
        kernel.AddLogCdf(2, [3], [1], point, cdf);

        // ln S is −(x − threshold)², and its slope in the threshold is 2 (x − threshold).
        Assert.Equal(
            [-40, 16, -4, 4], new[] { 0, 1 }.SelectMany(lane => new[] { 0, 3 }.Select(k => Math.Round(Lane.Of(survival[k], lane), 9))));
        Assert.Equal(Math.Log(4) - 4, Lane.Of(density[0], 0), 1e-12);
        Assert.All([density, cdf], sums => Assert.Equal([double.NegativeInfinity, .. new double[9]], sums.Select(sum => Lane.Of(sum, 1))));
    }

    private static string Name(string recipe) => recipe.Replace(", ", "", StringComparison.Ordinal);

    private static DistributionModel Model(string recipe) => Compiled.Value.Model<DistributionModel>(Name(recipe));

    private static double Add(double a, double b) => Math.Max(a, b) + Math.Log(1 + Math.Exp(-Math.Abs(a - b)));

    private static double Complement(double log) => Real.Log1MExp<Scalar>(log).Value;

    /// <summary>ln f, ln S and ln F. A tail near 1 need not keep its digits.</summary>
    private static (double, double, double) Define(string family, Member[] bases, double[] point, double x)
    {
        double own = point[^1], log = Math.Log(own), rest = Math.Log(1 - own);
        double time = family == "ShiftedFamily" ? x - own
            : family == "StepStressFamily" && x > point[^2] ? point[^2] + own * (x - point[^2]) : x;
        (double f, double s, double c) = (bases[0].LogDensity(time), bases[0].LogSurvival(time), bases[0].LogCdf(time));
        (double f2, double s2, double c2) = (bases[^1].LogDensity(time), bases[^1].LogSurvival(time), bases[^1].LogCdf(time));
        double tilted = Add(c, log + s);
        return family switch
        {
            "CureFamily" => (rest + f, Add(log, rest + s), rest + c),
            "MixtureFamily" => (Add(log + f, rest + f2), Add(log + s, rest + s2), Add(log + c, rest + c2)),
            "SeriesFamily" => (Add(f + s2, f2 + s), s + s2, Add(c, s + c2)),
            "ShiftedFamily" => (f, s, c),
            "StepStressFamily" => (f + (x > point[^2] ? log : 0), s, c),
            "Tilted" => (log + f - 2 * tilted, log + s - tilted, c - tilted),
            "Bent" =>
                (f + Math.Log(1 + own - 2 * own * Math.Exp(c)), s + Math.Log(1 - own * Math.Exp(c)), c + Math.Log(1 + own * Math.Exp(s))),
            _ => (log + f + (own - 1) * c, s < -40 ? log + s : Complement(own * c), own * c),
        };
    }
}
