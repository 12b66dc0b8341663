using System.Reflection;
using EBayes.Compiled;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Frontend;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Distributions;

/// <summary>The built-in continuous distributions, and others as users would declare them.</summary>
internal static class Specimens
{
    private static readonly (string Name, string Method)[] Declared =
    [
        ("TwoStage", "Pdf([Positive] double x, [Positive] double theta) => theta * theta * x * Exp(-theta * x)"),
        ("GammaDensity", """
            Pdf([Positive] double x, [Positive] double a, [Positive] double b)
                => Pow(b, a) * Pow(x, a - 1) * Exp(-b * x - Special.LogGamma(a))
            """),
        ("ShiftedDensity", "Pdf([Above(\"m\")] double x, [Positive] double r, double m) => r * r * (x - m) * Exp(-r * (x - m))"),
        ("CappedDensity", "Pdf([Below(\"m\")] double x, [Positive] double r, double m) => r * r * (m - x) * Exp(r * (x - m))"),
        ("FreeGompertz", "Survival([Positive] double x, [Positive] double a, double b) => Exp(-a * (Exp(Abs(b) * x) - 1) / Abs(b))"),
        ("NormalDensity", "Pdf(double x, double m, [Positive] double s) => Exp(-(x - m) * (x - m) / (2 * s * s)) / (s * Sqrt(2 * PI))"),
        ("BetaDensity", """
            Pdf([UnitInterval] double x, [Positive] double a, [Positive] double b)
                => Pow(x, a - 1) * Pow(1 - x, b - 1) * Exp(Special.LogGamma(a + b) - Special.LogGamma(a) - Special.LogGamma(b))
            """),
        ("LaplaceDensity", "Pdf(double x, double m, [Positive] double s) => Exp(-Abs(x - m) / s) / (2 * s)"),
        ("CauchyDensity", "Pdf(double x, double m, [Positive] double s) => 1 / (PI * s * (1 + Pow((x - m) / s, 2)))"),
        ("WeibullDensity",
            "Pdf([Positive] double x, [Positive] double k, [Positive] double s) => k / s * Pow(x / s, k - 1) * Exp(-Pow(x / s, k))"),
        ("Cauchy", "Cdf(double x, double m, [Positive] double s) => 0.5 + Atan((x - m) / s) / PI"),
        ("HalfNormal", "Cdf([Positive] double x, [Positive] double s) => 2 * Special.NormalCdf(x / s) - 1"),
        ("NormalByErf", "Cdf(double x, double m, [Positive] double s) => (1 + Special.Erf((x - m) / (s * Sqrt(2)))) / 2"),
        ("InverseGamma", "Cdf([Positive] double x, [Positive] double a, [Positive] double b) => Special.GammaQ(a, b / x)"),
        ("MarshallOlkin",
            "Survival([Positive] double x, [Positive] double a, [Positive] double r) => a * Exp(-r * x) / (1 - (1 - a) * Exp(-r * x))"),
        ("Transmuted", """
            Cdf([Positive] double x, [Positive] double r, [UnitInterval] double l)
                => (1 + l) * (1 - Exp(-r * x)) - l * Pow(1 - Exp(-r * x), 2)
            """),
        ("Mixture", """
            Survival([Positive] double x, [UnitInterval] double p, [Positive] double a, [Positive] double b)
                => p * Exp(-a * x) + (1 - p) * Exp(-b * x)
            """),
        ("LinearHazard", "Cdf([Positive] double x, [Positive] double a, [Positive] double b) => 1 - Exp(-(a * x + b * x * x / 2))"),
        ("Shifted", "Cdf([Above(\"m\")] double x, [Positive] double r, double m) => 1 - Exp(-r * (x - m))"),
        ("OddsRatio", "Cdf([Positive] double x, [Positive] double k, [Positive] double s) => Pow(x, k) / (Pow(s, k) + Pow(x, k))"),
        ("PowerHalfLogistic",
            "Cdf([Positive] double x, [Positive] double t, [Positive] double s) => 1 - Pow(2 * Exp(-x / s) / (1 + Exp(-x / s)), t)"),
        ("KumaraswamyWeibull", """
            Cdf([Positive] double x, [Positive] double a, [Positive] double b, [Positive] double k, [Positive] double s)
                => 1 - Pow(1 - Pow(1 - Exp(-Pow(x / s, k)), a), b)
            """),
        ("PowerLindley", """
            Cdf([Positive] double x, [Positive] double a, [Positive] double b) => 1 - (1 + b * Pow(x, a) / (b + 1)) * Exp(-b * Pow(x, a))
            """),
        ("Sine", "Cdf([Positive] double x, [Positive] double r) => Sin(PI / 2 * (1 - Exp(-r * x)))"),
        ("AlphaPower", "Cdf([Positive] double x, [Positive] double a, [Positive] double r) => (Pow(a, 1 - Exp(-r * x)) - 1) / (a - 1)"),
        ("Logarithmic",
            "Cdf([Positive] double x, [UnitInterval] double p, [Positive] double r) => 1 - Log(1 - (1 - p) * Exp(-r * x)) / Log(p)"),
        ("ExponentiatedLindley",
            "Cdf([Positive] double x, [Positive] double t, [Positive] double a) => Pow(1 - (1 + t + t * x) / (1 + t) * Exp(-t * x), a)"),
    ];

    private static readonly Lazy<Dictionary<string, DistributionModel>> Models = new(() =>
        new[] { typeof(Definitions.Weibull).Assembly, Generation.Run([.. Declared.Select(d => Source(d.Name, d.Method))]).Assembly }
            .SelectMany(Registered)
            .ToDictionary(model => model.Word));

    public static IEnumerable<string> Words => Models.Value.Keys;

    public static IEnumerable<string> BuiltInWords => Registered(typeof(Definitions.Weibull).Assembly).Select(model => model.Word);

    public static DistributionModel Model(string word) => Models.Value[word];

    public static DistributionDerivation Derivation(this DistributionModel model) =>
        DistributionDeriver.Derive(FormulaFormat.Read(model.Formula));

    /// <summary>A declaration of one method, given from its name to the end of its expression.</summary>
    public static string Source(string name, string method, string more = "") =>
        $"[Distribution] public partial class {name} {{ public static double {method}; {more} }}";

    private static IEnumerable<DistributionModel> Registered(Assembly assembly)
    {
        RegistryAttribute registry = assembly.GetCustomAttribute<RegistryAttribute>()!;
        return Enumerable.Range(0, registry.Entries.Count).Select(registry.Load).OfType<DistributionModel>()
            .Where(model => !model.Support.IsCount);
    }
}
