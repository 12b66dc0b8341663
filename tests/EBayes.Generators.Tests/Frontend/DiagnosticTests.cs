using System.Text.RegularExpressions;
using EBayes.Generators.Diagnostics;
using EBayes.Generators.Frontend;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Frontend;

public class DiagnosticTests
{
    [Theory]
    [InlineData("=> u > 0.5 ? 1.0 : 2.0;", "EB0003", "u > 0.5 ? 1.0 : 2.0", "cannot branch")]
    [InlineData("{ if (u < 0) return 0; return u; }", "EB0003", "if (u < 0) return 0;", "cannot branch")]
    [InlineData("{ while (u < 1) u *= 2; return u; }", "EB0003", "while (u < 1) u *= 2;", "cannot loop")]
    [InlineData("=> throw new Exception();", "EB0003", "throw new Exception()", "cannot throw")]
    [InlineData("=> 1 + u % 2;", "EB0003", "u % 2", "operators are")]
    [InlineData("=> u ^ 2;", "EB0003", "u ^ 2", "Pow(x, y)")]
    [InlineData("=> 1 + (int)u;", "EB0003", "(int)u", "rounds")]
    [InlineData("=> (float)u;", "EB0003", "(float)u", "rounds")]
    [InlineData("=> u * k; static double k = 2;", "EB0003", "k", "'const'")]
    [InlineData("=> u * K; static readonly double K = 2; static D() { K = 3; }", "EB0003", "K", "'const'")]
    [InlineData("=> u + double.NaN;", "EB0003", "double.NaN", "not finite")]
    [InlineData("=> u + nothing;", "EB0003", "nothing", "does not compile")]
    [InlineData("{ double k = 1; double F() { k = 2; return 1; } return F() * k; }", "EB0003", "k = 2", "holds only")]
    [InlineData("=> Pow(u, 1 / 2);", "EB0004", "1 / 2", "'1 / 2' is integer division and equals 0. Write '0.5' or '1.0 / 2'.")]
    [InlineData("=> Pow(u, Third); const double Third = 1 / 3;", "EB0004", "1 / 3", "Write '1.0 / 3'.")]
    [InlineData("{ const double k = 3 / 2; return k * u; }", "EB0004", "3 / 2", "equals 1")]
    [InlineData("=> Half(u, 3); static double Half(double x, int n) => Pow(x, n / 2);", "EB0004", "n / 2", "(double)")]
    [InlineData("=> Density(u);", "EB0005", "Density(u)", "without recursion")]
    [InlineData("=> A(u); static double A(double x) => B(x); static double B(double y) => A(y);", "EB0005", "A(y)", "without recursion")]
    [InlineData("=> Clamp(u, 0.1, 0.5);", "EB0007", "Clamp(u, 0.1, 0.5)", "Min(Max(x, lower), upper)")]
    [InlineData("=> Floor(u);", "EB0007", "Floor(u)", "Exp, Log, Pow")]
    [InlineData("=> Random.Shared.NextDouble();", "EB0007", "Random.Shared.NextDouble()", "static method")]
    [InlineData("=> Convert.ToDouble(u);", "EB0007", "Convert.ToDouble(u)", "in this project")]
    public void A_bad_body_is_reported_at_its_spot(string body, string id, string span, string advice) =>
        Generation.Run($"[Hyperprior] public partial class D {{ public static double Density(double u) {body} }}")
            .Reports(id, span, advice);

    [Theory]
    [InlineData("[Hyperprior] class D { public static double Density(double u) => u; }", "EB0001", "D", "'partial class D'")]
    [InlineData("struct O { [Hyperprior] partial class D { public static double Density(double u) => u; } }",
        "EB0001", "O", "'partial struct O'")]
    [InlineData("[Hyperprior] file partial class D { public static double Density(double u) => u; }", "EB0001", "D", "'internal'")]
    [InlineData("[Distribution] partial class D;", "EB0002", "D", "Cdf or Survival or Pdf")]
    [InlineData("[Distribution] partial class D { static double Cdf(double x, double a) => x; static double Pdf(double x) => 1; }",
        "EB0002", "Pdf", "Keep one")]
    [InlineData("[Loss] partial class D { public double Loss(double d, double t) => d; }", "EB0008", "Loss", "must be static")]
    [InlineData("[Loss] partial class D { public static double Loss(double d) => d; }", "EB0008", "Loss", "double theta")]
    [InlineData("[Loss] partial class D { public static double Loss(double d, double t, int n) => d; }", "EB0008", "n", "from doubles")]
    [InlineData("[Prior] partial class D { public static double Density([Positive, UnitInterval] double t) => t; }",
        "EB0009", "t", "two domains")]
    [InlineData("[Prior] partial class D { public static double Density([Above(\"b\")] double t, double a) => t; }",
        "EB0009", "Above(\"b\")", "(a)")]
    [InlineData("[Prior] partial class D { public static double Density(double t, [Above(\"a\")] double a) => t; }",
        "EB0009", "Above(\"a\")", "first")]
    [InlineData("[Distribution] partial class D { public static double Cdf([Positive] double x, [Positive] double a) => Exp(-x * a); }",
        "EB0011", "Cdf", "Survival")]
    [InlineData("[Loss] partial class D { public static double Loss(double d, double t) => d - t; }", "EB0012", "Loss", "wrong sign")]
    [InlineData("[Hyperprior] partial class D { public static double Density(double u) => u - 2; }", "EB0013", "Density", "on (0, 1)")]
    [InlineData("[Hyperprior] partial class D { public static double Density(double u) => u; } [Prior] partial class D;",
        "EB0015", "Prior", "its own")]
    [InlineData("[Prior] partial class D { public static double Density(double t) => 1; public const int With = 1; }",
        "EB0016", "With", "another name")]
    [InlineData("[Prior] partial class Compiled { public static double Density(double t) => 1; }", "EB0016", "Compiled", "another name")]
    [InlineData("[Hyperprior] partial class D : EBayes.Definitions.Uniform { public static new double Density(double u) => u; }",
        "EB0016", "D", "base")]
    [InlineData(
        "[Prior] partial class D { static double Density(double t, double a, double b, double c, "
        + "double d, double e, double f, double g) => 1; }",
        "EB0017", "g", "at most 6")]
    public void A_bad_declaration_is_reported_at_its_spot(string source, string id, string span, string advice) =>
        Generation.Run(source).Reports(id, span, advice);

    [Theory]
    [InlineData("[SufficientStatistic(\"c\")] public static double Term(double x) => x;", "SufficientStatistic(\"c\")", "a, b")]
    [InlineData("[SufficientStatistic(\"a\")] public static double Term(double x, double a) => x;", "a", "rename")]
    [InlineData("[SufficientStatistic(\"a\")] public static double Term(double y, double b) => y * b;", "Term", "Write the g(x)")]
    public void A_bad_statistic_is_reported_at_its_spot(string term, string span, string advice) => Generation.Run($$"""
        [Distribution] partial class D
        {
            public static double Survival([Positive] double x, [Positive] double a, [Positive] double b) => Exp(-a * Pow(x, b));
            {{term}}
        }
        """).Reports("EB0010", span, advice);

    public static TheoryData<string> HugeBodies =>
    [
        "{ double v0 = u; " + Repeat(60, i => $"double v{i + 1} = v{i} * v{i}; ") + "return v60; }",
        "=> F60(u); static double F0(double x) => x; " + Repeat(60, i => $"static double F{i + 1}(double x) => F{i}(x) + F{i}(x); "),
        "=> F60(u); static double F0(double x) => x; "
            + Repeat(60, i => $"static double F{i + 1}(double x) {{ double unused = F{i}(x); return F{i}(x); }} "),
        "=> u" + Repeat(3000, _ => " + u") + ";",
        "{ " + Repeat(3000, _ => "u = Exp(u); ") + "return u; }",
    ];

    [Theory]
    [MemberData(nameof(HugeBodies), DisableDiscoveryEnumeration = true)]
    public void A_formula_that_grows_too_large_is_refused_and_does_not_hang(string body) =>
        Generation.Run($"[Hyperprior] partial class D {{ public static double Density(double u) {body} }}")
            .Reports("EB0006", "Density", "1000");

    [Fact]
    public void One_build_shows_every_problem_and_compiles_the_sound_declarations()
    {
        Generation run = Generation.Run("""
            [Hyperprior] partial class Bad { public static double Density(double u) => Floor(u) + 1 / 2; }
            [Hyperprior] partial class Good { public static double Density(double u) => u; }
            """);
        Assert.Equal(["EB0007", "EB0004"], run.Diagnostics.Select(diagnostic => diagnostic.Id));
        Assert.Equal(["Good.g.cs", "EBayes-Registry.g.cs"], run.Result.GeneratedSources.Select(source => source.HintName));
        Assert.Empty(run.CompilerDiagnostics);
    }

    [Fact]
    public void The_limit_on_constants_is_the_room_that_a_prior_has() =>
        Assert.Equal(Prior.MostConstants, DeclarationReader.MostPriorConstants);

    [Fact]
    public void The_manual_has_an_entry_for_each_rule_and_no_other()
    {
        IEnumerable<string> rules = typeof(Rule).GetFields().Select(field => (Rule)field.GetValue(null)!)
            .Select(rule => $"{rule.Id}: {rule.Title}");
        string manual = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "diagnostics.md"));
        Assert.Equal(rules, Regex.Matches(manual, "^## (EB.*)$", RegexOptions.Multiline).Select(heading => heading.Groups[1].Value));
    }

    private static string Repeat(int count, Func<int, string> piece) => string.Concat(Enumerable.Range(0, count).Select(piece));
}
