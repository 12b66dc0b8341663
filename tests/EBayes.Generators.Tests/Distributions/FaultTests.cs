using System.Globalization;
using EBayes.Compiled;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Distributions;

public class FaultTests
{
    private const string Arguments = "([Positive] double x, [Positive] double theta)";

    [Theory]
    [InlineData($"Cdf{Arguments} => 1 - Exp(-theta / x)", "This is a survival function: name the method Survival")]
    [InlineData($"Survival{Arguments} => 1 - Exp(-theta * x)", "This is a CDF: name the method Cdf")]
    [InlineData($"Cdf{Arguments} => 1 - Exp(-theta * x) * Pow(Cos(3 * x), 2)", "Cdf falls from")]
    [InlineData($"Cdf{Arguments} => 0.9 * (1 - Exp(-theta * x))", "Cdf must end at 1, but it is 0.9 at x = ")]
    [InlineData($"Cdf{Arguments} => 1 / (1 + Exp(-theta * x))", "Cdf must start from 0, but it is 0.5 at x = ")]
    [InlineData($"Cdf{Arguments} => Pow(x, theta)", "but a probability lies between 0 and 1")]
    [InlineData("Cdf(double x, [Positive] double theta) => 1 - Exp(-theta * x)", "that x has the right domain")]
    [InlineData($"Cdf{Arguments} => Sqrt(-theta * x)", "gives no number")]
    [InlineData($"Cdf{Arguments} => theta", "does not depend on x")]
    [InlineData($"Pdf{Arguments} => Exp(-theta * x)", "Pdf integrates to 0.769231 with theta = 1.3")]
    [InlineData($"Pdf{Arguments} => 2 * theta * Exp(-theta * x)", "Pdf integrates to 2 ")]
    [InlineData($"Pdf{Arguments} => theta * (2 - theta * x) * Exp(-theta * x)", "a density is never below 0")]
    [InlineData($"Pdf{Arguments} => theta / (1 + x)", "Pdf integrates to")]
    [InlineData("Pdf(double x, [Positive] double theta) => theta * Exp(-theta * x)", "no finite integral")]
    public void What_is_no_distribution_is_refused_with_a_point_that_shows_it(string method, string message) =>
        Assert.Contains(message, Message(Specimens.Source("Wrong", method)), StringComparison.Ordinal);

    [Theory]
    [InlineData("Cdf(double x, double xi) => Exp(-Pow(1 + xi * x, -1 / xi))")]
    [InlineData($"Cdf{Arguments} => 0.5 + Atan(Log(x) / theta) / PI")]
    [InlineData($"Cdf{Arguments} => x / Sqrt(theta + x * x)")]
    [InlineData($"Cdf{Arguments} => 1 - Exp(-theta * x / 1e12)")]
    [InlineData($"Pdf{Arguments} => (theta - 2) * (theta - 1) * x * Pow(1 + x, -theta)")]
    [InlineData("Pdf(double x, double mu) => Exp(-Pow(x - mu - 5000, 2) / 2) / Sqrt(2 * PI)")]
    [InlineData("Pdf([Above(\"a\"), Below(\"b\")] double x, double a, double b) => 1 / (b - a)")]
    public void A_distribution_that_is_hard_to_check_is_accepted(string method) =>
        Assert.Empty(Generation.Run(Specimens.Source("Fine", method)).Diagnostics);

    [Theory]
    [InlineData("x * x", "This statistic makes the density")]
    [InlineData("2 * x", "This statistic makes the density")]
    [InlineData("3.0", "does not depend on x")]
    public void A_wrong_statistic_is_refused(string term, string message) =>
        Assert.Contains(message, Message(Specimens.Source("Wrong", $"Survival{Arguments} => Exp(-theta * x)", Statistic(term))),
            StringComparison.Ordinal);

    [Theory]
    [InlineData($"Cdf{Arguments} => Special.GammaQ(theta, x)", null, "This is a survival function")]
    [InlineData($"Cdf{Arguments} => Special.NormalCdf(theta * x)", null, "Cdf must start from 0, but it is 0.5")]
    [InlineData($"Pdf{Arguments} => Pow(x, theta) * Exp(-x - Special.LogGamma(theta))", null, "Pdf integrates to 1.3 with theta = 1.3")]
    [InlineData($"Survival{Arguments} => Pow(Special.Erfc(x), theta)", "-Log(Special.Erfc(2 * x))", "declares for theta is wrong")]
    public void A_fault_that_needs_special_functions_is_found_on_first_use(string method, string? term, string message)
    {
        DistributionModel model = Generation.Run(Specimens.Source("Wrong", method, term is null ? "" : Statistic(term)))
            .Model<DistributionModel>("Wrong");
        Assert.Contains(message, Assert.Throws<EBayesException>(model.Verify).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_formula_whose_derivatives_swell_is_refused_and_does_not_hang()
    {
        string[] names = [.. Enumerable.Range(0, 12).Select(i => $"p{i}")];
        string body = names.Aggregate("1 - Exp(-x)", (inner, name) => $"1 - Pow(1 - Sin(PI / 2 * ({inner})), {name})");
        string method = $"Cdf([Positive] double x, {string.Join(", ", names.Select(name => "[Positive] double " + name))}) => {body}";
        Assert.Contains("grows past", Message(Specimens.Source("Huge", method)), StringComparison.Ordinal);
    }

    private static string Statistic(string term) => $"[SufficientStatistic(\"theta\")] public static double Term(double x) => {term};";

    private static string Message(string source) =>
        Assert.Single(Generation.Run(source).Diagnostics).GetMessage(CultureInfo.InvariantCulture);
}
