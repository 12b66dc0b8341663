using EBayes.Compiled;
using EBayes.Definitions;
using EBayes.Generators.Tests.Distributions;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Families;

public class DeclarationTests
{
    private const string Dense = """
        [Distribution] partial class Dense
        {
            public static double Pdf([Positive] double x, [Positive] double s) => Sqrt(2 / PI) / s * Exp(-x * x / (2 * s * s));
        }
        """;

    [Theory]
    [InlineData("Distribution<MixtureFamily, Weibull>", "EB0024", "takes two bases")]
    [InlineData("Distribution<CureFamily, Weibull, Weibull>", "EB0024", "takes one base")]
    [InlineData("Distribution<CureFamily, D>", "EB0024", "made from itself")]
    [InlineData("Distribution<MixtureFamily, Weibull, Normal>", "EB0024", "one support")]
    [InlineData("Distribution<ShiftedFamily, Pareto>", "EB0024", "outside its support")]
    [InlineData("Distribution<StepStressFamily, Kumaraswamy>", "EB0024", "outside its support")]
    [InlineData("Distribution<Weibull, Weibull>", "EB0020", "is no family")]
    public void A_wrong_composition_is_reported_at_its_attribute(string attribute, string id, string advice) =>
        Generation.Run($"using EBayes.Definitions; [{attribute}] partial class D;").Reports(id, attribute, advice);

    [Theory]
    [InlineData("Dense", "Declare it by its Survival or Cdf")]
    [InlineData("Kumaraswamy", "no upper end")]
    public void A_base_that_cannot_serve_is_refused_with_the_reason(string basis, string advice) =>
        Generation.Run($"using EBayes.Definitions; [Distribution<CureFamily, {basis}>] partial class D;", Dense)
            .Reports("EB0024", "D", advice);

    [Theory]
    [InlineData("Family", "Survival(double x, double k) => x", "EB0008", "Survival", "one or two bases")]
    [InlineData("Family", "Survival(double x, ILife life) => life.Cdf(x)", "EB0011", "Survival", "name the method Cdf")]
    [InlineData("Family", "Cdf(double x, ILife a, ILife b) => a.Cdf(x)", "EB0011", "Cdf", "never calls")]
    [InlineData("Distribution", "Cdf(double x, ILife life) => life.Cdf(x)", "EB0008", "life", "from doubles")]
    [InlineData("Distribution", "Cdf([UnitInterval] double x, [Between(2, 1)] double k) => x", "EB0009", "Between(2, 1)", "lower one")]
    [InlineData("Distribution", "Cdf([Between(0, 1)] double x, [Positive] double k) => Pow(x, k)", "EB0009", "Between(0, 1)", "Remove it")]
    [InlineData("Distribution", "Cdf([UnitInterval, Covariate] double x, double k) => Pow(x, k)", "EB0009", "Covariate", "Remove")]
    [InlineData("Transform", "Term(double value, double k) => value + k", "EB0008", "k", "one value")]
    public void A_wrong_declaration_is_reported_at_its_spot(string kind, string method, string id, string span, string advice) =>
        Generation.Run($"[{kind}] partial class D {{ public static double {method}; }}").Reports(id, span, advice);

    [Fact]
    public void A_covariate_and_a_range_travel_to_another_assembly_and_the_covariate_has_no_form_or_derivative()
    {
        Generation library = Generation.Run("""
            [Distribution] public partial class Loaded
            {
                public static double Survival([Positive] double x, [Positive, Covariate] double load, [Between(1, 3)] double power)
                    => Exp(-load * Pow(x, power));
            }

            [Family] public partial class Faster
            {
                public static double Survival(double x, ILife life, [Positive] double power) => life.Survival(power * x);
            }
            """);
        var model = Generation.Run(library, "[Distribution<Faster, Loaded>] public partial class D;").Model<DistributionModel>("D");

        Assert.Equal(["load", "power1", "power"], model.Parameters.Select(parameter => parameter.Name));
        Assert.Equal([0], model.Covariates);
        Assert.Equal((1, 3), model.Parameters[1].Between);
        Assert.DoesNotContain(model.Forms, form => form.Parameter == 0);
        double[] sums = new Member(model, [5, 2, 3]).Sums(term: 1, order: 2, x: 1);
        Assert.Equal([-45, 0, Math.Round(-45 * Math.Log(3), 9), -30], sums[..4].Select(sum => Math.Round(sum, 9)));
    }

    [Fact]
    public void The_built_in_transforms_have_their_values_and_domains()
    {
        Assert.Equal(11604.518 / 358.15, ArrheniusTransform.Compiled.Term(85), 1e-13);
        Assert.Equal(
            (0.25, 3.0, 0.0), (ReciprocalTransform.Compiled.Term(4), SqrtTransform.Compiled.Term(9), LogTransform.Compiled.Term(1)));
        Assert.Equal(("log", Domain.Positive), (LogTransform.Compiled.Word, LogTransform.Compiled.Domain));
    }
}
