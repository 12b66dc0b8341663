using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Frontend;

public class MetadataTests
{
    private const string Shifted = """
        /// <summary>An exponential life that begins at a known time.</summary>
        [Distribution] public partial class Shifted
        {
            public static double Survival([Positive, Above("start")] double x, [Positive] double rate, [NonNegative] double start)
                => Exp(-rate * ((x - start) / 2.5));
            [SufficientStatistic("rate")] public static double Term(double t, double start) => (t - start) * 0.4;
        }
        """;

    private static readonly string Format1 = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Frontend", "Format1.txt")).TrimEnd();

    [Fact]
    public void A_stored_formula_of_format_1_opens()
    {
        Declaration declaration = FormulaFormat.Read(Format1);
        Assert.Equal(("Shifted", "shifted", Role.Survival), (declaration.Name, declaration.Word, declaration.Role));
        Assert.Equal([new("x", Domain.Positive, Above: "start"), new("rate", Domain.Positive), new Argument("start", Domain.NonNegative)],
            declaration.Arguments);
        Dictionary<string, double> point = new() { ["x"] = 6, ["rate"] = 3, ["start"] = 1 };
        Assert.Equal(Math.Exp(-6), declaration.Body.Evaluate(point), 1e-16);
        Assert.Equal(2, Assert.Single(declaration.Statistics).Term.Evaluate(point), 1e-15);
    }

    [Fact]
    public void The_generator_still_writes_format_1() =>
        Assert.Equal(Format1, Generation.Run(Shifted).Model<Compiled.DistributionModel>("Shifted").Formula);

    [Fact]
    public void A_set_uses_declarations_from_an_assembly_whose_source_it_cannot_see()
    {
        Generation library = Generation.Run(Shifted,
            "[Loss] public partial class Relative { public static double Loss(double d, double t) => Pow(d / t - 1, 2); }");
        Generation app = Generation.Run(library, """
            [Estimators<Shifted>, WithLoss<Relative>] public partial class Set
            {
                public static double Fit() =>
                    Estimate(Sample.Complete([2, 3, 4, 5]), start: 1, EBayes.Definitions.GammaPrior.With(1, 1)).Relative.Bayes.Value;
            }
            """);

        // T is 10 / 2.5, so the posterior is Gamma(5, 5), and this loss gives (A − 2) / B.
        Assert.Equal(0.6, app.Call<double>("Set", "Fit"), 1e-14);
    }

    [Theory]
    [InlineData("format 3", "has format 3, and this EBayes reads formats up to 2")]
    [InlineData("format 1\\nname D\\nword d\\nrole Cdf\\nbody (Zeta x)", "uses 'Zeta'")]
    [InlineData("format 1\\nname D\\nword d\\nrole Cdf\\nbody (+ x", "damaged")]
    public void A_formula_that_this_version_cannot_read_is_reported_where_it_is_used(string stored, string cause)
    {
        Generation library = Generation.RunWithoutGenerator($$"""
            [Distribution, EBayes.Compiled.Formula("{{stored}}")] public class D { public static double Cdf(double x, double a) => x; }
            """);
        Generation.Run(library, "[Estimators<D>] partial class Set;").Reports("EB0018", "Estimators<D>", cause);
        Generation.Run(library, "[Prior] partial class P { public static double Density(double t) => D.Cdf(t, 1); }")
            .Reports("EB0018", "D.Cdf(t, 1)", cause);
    }

    [Fact]
    public void A_declaration_from_an_assembly_built_without_the_generator_is_reported() =>
        Generation.Run(Generation.RunWithoutGenerator(Shifted), "[Estimators<Shifted>] partial class Set;")
            .Reports("EB0020", "Estimators<Shifted>", "references EBayes");
}
