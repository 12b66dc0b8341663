using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Frontend;

public class SetDiagnosticTests
{
    /// <summary>The attribute after the bar is the one that is underlined.</summary>
    [Theory]
    [InlineData("|Estimators<Squared>", "EB0020", "marked [Distribution]")]
    [InlineData("Estimators<Weibull>|WithLoss<int[]>", "EB0020", "marked [Loss]")]
    [InlineData("|Estimators<Weibull>(\"sahpe\")", "EB0021", "shape, scale")]
    [InlineData("|Estimators<Weibull>(\"shape\", \"shape\")", "EB0021", "twice")]
    [InlineData("|Estimators<Pareto>(\"scale\")", "EB0021", "must be known")]
    [InlineData("Estimators<Weibull>, WithLoss<Squared>|WithHyperprior<Uniform, Uniform>", "EB0021", "Parameter =")]
    [InlineData("Estimators<Normal>(\"mu\"), WithLoss<Squared>|WithHyperprior<Uniform, Uniform>", "EB0021", "[Positive]")]
    [InlineData("Estimators<Weibull>|WithLoss<Linex>", "EB0022", "(c)")]
    [InlineData("Estimators<Weibull>|WithLoss<Linex>(double.NaN)", "EB0022", "finite")]
    [InlineData("Estimators<Exponential>|WithHyperprior<BetaHyperprior, Uniform>(Shape = [2, -1])", "EB0022", "above 0")]
    [InlineData("Estimators<Exponential>|WithHyperprior<Uniform, Uniform>(Rate = [2, 1])", "EB0022", "lower < upper")]
    [InlineData("Estimators<Weibull>|WithTarget(Characteristic.Quantile, 10)", "EB0022", "between 0 and 1")]
    [InlineData("Estimators<Weibull>|WithTarget(Characteristic.Hazard)", "EB0022", "finite time")]
    [InlineData("|Estimators<Weibull>(Level = 95)", "EB0022", "0.95")]
    [InlineData("|Estimators<Weibull>(Draws = 5)", "EB0022", "100")]
    [InlineData("|Estimators<Weibull>(Intervals = [Interval.Wald, Interval.Profile])", "EB0023", "at most one")]
    [InlineData("Estimators<Weibull>|WithMethod(Method.Mcmc)", "EB0023", "needs a loss")]
    [InlineData("Estimators<Exponential>|WithLoss<Squared>(Balance = 2)", "EB0022", "from 0 to 1")]
    [InlineData("Estimators<Exponential>|WithHyperprior<Uniform, Uniform>(Prior = typeof(BetaPrior), Rate = [-1, 1])", "EB0022", "above 0")]
    [InlineData("Estimators<Weibull>, WithLoss<Squared>|WithMethod(Method.EBayes)", "EB0023", "need a hyperprior")]
    [InlineData("Estimators<Weibull>, WithLoss<Linex>(1)|WithLoss<Linex>(2)", "EB0016", "Name =")]
    [InlineData("Estimators<Weibull>|WithLoss<Squared>(Name = \"Shape\")", "EB0016", "Name =")]
    [InlineData("Estimators<Weibull>|WithLoss<Squared>(Name = \"my loss\")", "EB0016", "identifier")]
    [InlineData("Estimators<Weibull>|WithRegression(\"scael ~ x\")", "EB0021", "shape, scale")]
    [InlineData("Estimators<Weibull>(\"shape\")|WithRegression(\"scale ~ x\")", "EB0021", "no unknown")]
    [InlineData("Estimators<Weibull>|WithRegression(\"scale ~ arhenius(x)\")", "EB0020", "arrhenius, log")]
    [InlineData("Estimators<Weibull>|WithRegression(\"scale ~ x +\")", "EB0023", "ends too soon")]
    [InlineData("Estimators<Weibull>, WithCauses(\"mode\")|WithRegression(\"scale ~ mode\")", "EB0023", "outcomes")]
    [InlineData("Estimators<Weibull>, WithRegression(\"scale ~ x\")|WithRegression(\"scale ~ y\")", "EB0021", "already")]
    [InlineData("Estimators<Weibull>, WithRegression(\"scale ~ x\")|WithReference(\"lot\", \"A\")", "EB0023", "no factor")]
    [InlineData("Estimators<Weibull>|WithShared(\"shape\")", "EB0023", "[WithGroups]")]
    [InlineData("Estimators<Weibull>|WithGroups(\"\")", "EB0023", "empty")]
    [InlineData("Estimators<Weibull>|WithCovariate(\"shape\", \"x\")", "EB0021", "[Covariate]")]
    [InlineData("Estimators<Exponential>, WithGroups(\"lot\"), WithLoss<Squared>|WithHyperprior<Uniform, Uniform>", "EB0021", "several")]
    public void A_bad_set_is_reported_at_its_attribute(string attributes, string id, string advice)
    {
        string list = attributes.TrimStart('|').Replace("|", ", ", StringComparison.Ordinal);
        Generation.Run($"using EBayes.Definitions; [{list}] partial class Set;").Reports(id, attributes.Split('|')[1], advice);
    }

    [Fact]
    public void A_set_over_a_faulty_declaration_emits_nothing_and_leaves_the_one_error()
    {
        Generation run = Generation.Run("""
            [Distribution] partial class D { public static double Cdf([Positive] double x, [Positive] double a) => Exp(-a * x); }
            [Estimators<D>] partial class Set;
            """);
        run.Reports("EB0011", "Cdf", "Survival");
        Assert.Empty(run.Result.GeneratedSources);
    }

    [Fact]
    public void Columns_of_a_model_may_have_any_name() => Assert.Equal("weibull", Generation.Run("""
        using EBayes.Definitions;
        [Estimators<Weibull>(Draws = 200), WithRegression("scale ~ class * factor(`a {b}`) + log(time)^2 + `2nd`"), WithGroups("Fit")]
        [WithCauses("predictor"), WithShared("shape"), WithTarget(Characteristic.Mean), WithLoss<Squared>]
        [WithHyperprior<Uniform, Uniform>(Parameter = "shape")]
        public partial class Set
        {
            public static string Word() => Distribution.Word;
            public static Estimate Use(Results fit) => fit.Mean(@class: 1, aB: "x", time: 2, column2nd: 3, Fit: "g").Squared.UniformUniform;
        }
        """).Call<string>("Set", "Word"));

    [Fact]
    public void Members_of_the_results_may_have_any_free_name() => Assert.True(Generation.Run("""
        using EBayes.Definitions;
        [Estimators<Exponential>, WithLoss<Linex>(1, Name = "class"),
            WithLoss<Precautionary>(Name = "x"), WithHyperprior<Uniform, Uniform>(Name = "rows")]
        public partial class Set { public static bool Fit() => Estimate(new Statistic(3, 1)).@class.rows.HasValue; }
        """).Call<bool>("Set", "Fit"));
}
