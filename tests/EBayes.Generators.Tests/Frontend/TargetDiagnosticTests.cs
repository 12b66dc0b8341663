using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Frontend;

public class TargetDiagnosticTests
{
    [Theory]
    [InlineData("Target", "Value(double t) => 2 * t", "EB0025", "Value", "Call its ILife")]
    [InlineData("Target", "Value(ILife a, ILife b) => a.Mean() / b.Mean()", "EB0008", "Value", "at most one ILife")]
    [InlineData("Family", "Survival(double x, ILife life) => life.Survival(x * life.Mean())", "EB0007", "Survival", "Only a target")]
    [InlineData("Distribution", "Cdf([UnitInterval] double x, [Parameter] double k) => Pow(x, k)", "EB0009", "Parameter", "Remove it")]
    public void A_wrong_declaration_is_reported_at_its_spot(string kind, string method, string id, string span, string advice) =>
        Generation.Run($"[{kind}] partial class D {{ public static double {method}; }}").Reports(id, span, advice);

    [Theory]
    [InlineData("WithTarget<Twice>", "EB0021", "'rate', which 'Weibull' lacks")]
    [InlineData("WithTarget<SeriesTarget>(1)", "EB0022", "(t, k)")]
    [InlineData("WithTarget(Characteristic.Future, 3, Among = 2)", "EB0022", "at least so many units")]
    public void A_set_s_wrong_target_is_reported_at_its_attribute(string attribute, string id, string advice) => Generation.Run(
        $"using EBayes.Definitions; [Estimators<Weibull>] [{attribute}] partial class D;",
        "[Target] partial class Twice { public static double Value([Parameter] double rate) => 2 * rate; }").Reports(id, attribute, advice);
}
