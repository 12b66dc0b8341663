using EBayes.Compiled;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Distributions;

public class FormTests
{
    private const string Arguments = "([Positive] double x, [Positive] double a, [Positive] double theta)";
    private const string Helper = "private static double G(double t, double p) { double power = Pow(t, p); return power + power * power; }";

    private static readonly (string Role, string Body, Tail Tail, double Power, Func<double, double, double> G)[] Spellings =
    [
        ("Cdf", "1 - Exp(-theta * Pow(x, a))", Tail.Survival, 1, Math.Pow),
        ("Survival", "Pow(1 + a * x, -theta)", Tail.Survival, 1, (x, a) => Math.Log(1 + a * x)),
        ("Cdf", "1 - 1 / Pow(1 + Pow(x, a), theta)", Tail.Survival, 1, (x, a) => Math.Log(1 + Math.Pow(x, a))),
        ("Cdf", "1 - Pow(1 + 2 * x, theta) / Pow(1 + x, 2 * theta)", Tail.Survival, 1, (x, _) => Math.Log((1 + x) * (1 + x) / (1 + 2 * x))),
        ("Survival", "Pow(a, theta) * Pow(a + x, -theta)", Tail.Survival, 1, (x, a) => Math.Log(1 + x / a)),
        ("Survival", "Exp(-theta * x) * Exp(-a * theta * x * x)", Tail.Survival, 1, (x, a) => x + a * x * x),
        ("Survival", "Exp(theta - theta * Exp(a * x))", Tail.Survival, 1, (x, a) => Math.Exp(a * x) - 1),
        ("Survival", "Pow(Exp(-x), theta) / Pow(1 + a * x, theta)", Tail.Survival, 1, (x, a) => x + Math.Log(1 + a * x)),
        ("Cdf", "1 - Pow(2, -theta * G(x, a))", Tail.Survival, 1, (x, a) => Math.Log(2) * (Math.Pow(x, a) + Math.Pow(x, 2 * a))),
        ("Cdf", "(Exp(theta * a * x) - 1) / Exp(theta * a * x)", Tail.Survival, 1, (x, a) => a * x),
        ("Survival", "Sqrt(Exp(-Exp(Log(theta) + a * Log(x))))", Tail.Survival, 1, (x, a) => Math.Pow(x, a) / 2),
        ("Survival", "Pow(2 * Special.NormalCdf(-a * x), theta)", Tail.Survival, 1, (x, a) => -Math.Log(2 * Special.NormalCdf(-a * x))),
        ("Cdf", "1 - Exp(-(x + a * x * x) / theta)", Tail.Survival, -1, (x, a) => x + a * x * x),
        ("Survival", "Exp(-a * Pow(x / theta, 3))", Tail.Survival, -3, (x, a) => a * x * x * x),
        ("Survival", "Pow(1 + a * x, -theta) / (1 + a * x)", Tail.Survival, double.NaN, (x, a) => Math.Log(1 + a * x)),
        ("Pdf", "theta * a * Pow(x, a - 1) * Pow(1 + Pow(x, a), -theta - 1)", Tail.Survival, 1, (x, a) => Math.Log(1 + Math.Pow(x, a))),
        ("Pdf", "theta * Exp(a * x) * Exp(-theta / a * (Exp(a * x) - 1))", Tail.Survival, 1, (x, a) => (Math.Exp(a * x) - 1) / a),
        ("Pdf", "2 * theta * x * Pow(1 + x, -2 * theta - 1) * Pow(1 + 2 * x, theta - 1)", Tail.Survival, 1,
            (x, _) => Math.Log((1 + x) * (1 + x) / (1 + 2 * x))),
        ("Pdf", "a * Pow(x, a - 1) / theta * Exp(Pow(x, a) + (1 - Exp(Pow(x, a))) / theta)", Tail.Survival, -1,
            (x, a) => Math.Exp(Math.Pow(x, a)) - 1),
        ("Pdf", "theta * a * Pow(x, theta - 1) / Pow(x + a, theta + 1)", Tail.Cdf, 1, (x, a) => Math.Log(1 + a / x)),
        ("Cdf", "Exp(-theta / Pow(x, a))", Tail.Cdf, 1, (x, a) => Math.Pow(x, -a)),
        ("Survival", "1 - Pow(x / (x + a), theta)", Tail.Cdf, 1, (x, a) => Math.Log(1 + a / x)),
        ("Cdf", "Pow(x, theta) / Pow(x + a, theta)", Tail.Cdf, 1, (x, a) => Math.Log(1 + a / x)),
        ("Cdf", "Exp(theta * Log(1 - Exp(-a * x)))", Tail.Cdf, 1, (x, a) => -Math.Log(1 - Math.Exp(-a * x))),
        ("Cdf", "Exp(-theta / x) * Pow(1 + a / x, -theta)", Tail.Cdf, 1, (x, a) => 1 / x + Math.Log(1 + a / x)),
        ("Cdf", "Pow(Tanh(a * x), theta)", Tail.Cdf, 1, (x, a) => -Math.Log(Math.Tanh(a * x))),
        ("Cdf", "Pow(Pow(1 - Exp(-x), a), theta)", Tail.Cdf, 1, (x, a) => -a * Math.Log(1 - Math.Exp(-x))),
        ("Cdf", "1 / Exp(theta * G(1 / x, a))", Tail.Cdf, 1, (x, a) => Math.Pow(x, -a) + Math.Pow(x, -2 * a)),
        ("Cdf", "Pow(Special.GammaP(a, x), theta)", Tail.Cdf, 1, (x, a) => -Math.Log(Special.GammaP(a, x))),
        ("Cdf", "Exp(-a * theta * theta / (x * x))", Tail.Cdf, 2, (x, a) => a / (x * x)),
        ("Pdf", "a * theta * Pow(x, -a - 1) * Exp(-theta * Pow(x, -a))", Tail.Cdf, 1, (x, a) => Math.Pow(x, -a)),
    ];

    private static readonly Lazy<Generation> Compiled = new(() =>
        Generation.Run(
            [.. Spellings.Select((spelling, i) => Specimens.Source($"S{i}", $"{spelling.Role}{Arguments} => {spelling.Body}", Helper))]));

    public static TheoryData<string> Bodies => [.. Spellings.Select(spelling => spelling.Body)];

    [Theory]
    [MemberData(nameof(Bodies))]
    public void The_statistic_is_found_however_the_formula_is_spelt(string body)
    {
        int index = Array.FindIndex(Spellings, spelling => spelling.Body == body);
        Member member = new(Compiled.Value.Model<DistributionModel>($"S{index}"), [1.4, 0.6]);
        int form = member.Model.Forms.ToList().FindIndex(form => form.Parameter == 1);
        Assert.True(form >= 0, "no form was found");
        Assert.Equal((Spellings[index].Tail, Spellings[index].Power), (member.Model.Forms[form].Tail, member.Model.Forms[form].Power));
        Close.Relative(Spellings[index].G(0.8, 1.4), member.Kernel.Form(form).Term(0.8, member.Values).Value, 1e-13, "g");
        Laws.FormsHold(member, 0.8);
        Laws.QuantileInverts(member, 0.3);
    }

    [Fact]
    public void A_log_linear_statistic_has_a_slope_parameter()
    {
        Assert.Equal([new(1, Tail.Survival, double.NaN, SlopeParameter: 0)], Definitions.Weibull.Compiled.Forms);
        Assert.Equal([new(0, Tail.Survival, double.NaN, SlopeParameter: 1)], Definitions.GumbelType1.Compiled.Forms);
        Assert.Equal([new(1, Tail.Cdf, 1, SlopeParameter: 0)], Definitions.GumbelType2.Compiled.Forms);
        Assert.Equal([new(1, Tail.Survival, 1)], Definitions.BurrXii.Compiled.Forms);
        Assert.Empty(Definitions.Lindley.Compiled.Forms);
    }

    [Theory]
    [InlineData("Survival", "Cosh(theta * a * x) - Sinh(theta * a * x)", "a * x")]
    [InlineData("Pdf", "Sinh(Asinh(theta * a)) * (1 + Tanh(x)) * Exp(-theta * a * x) * Pow(Cosh(x), -theta * a)",
        "a * (x + Log(Cosh(x)))")]
    public void A_declared_statistic_is_used_where_none_is_found(string role, string body, string term)
    {
        string method = $"{role}{Arguments} => {body}";
        string statistic = $"[SufficientStatistic(\"theta\")] public static double Term(double x, double a) => {term};";
        Generation run = Generation.Run(Specimens.Source("Without", method), Specimens.Source("With", method, statistic));
        Assert.Empty(run.Model<DistributionModel>("Without").Forms);

        Member member = new(run.Model<DistributionModel>("With"), [1.4, 0.6]);
        Assert.Equal([new(1, Tail.Survival, 1)], member.Model.Forms);
        Assert.NotNull(member.Model.Derivation().Tails);
        Laws.FormsHold(member, 0.8);
    }
}
