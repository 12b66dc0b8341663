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
    [InlineData("Estimators<Weibull>, WithLoss<Squared>|WithMethod(Method.EBayes)", "EB0023", "need a hyperprior")]
    [InlineData("Estimators<Weibull>, WithLoss<Linex>(1)|WithLoss<Linex>(2)", "EB0016", "Name =")]
    [InlineData("Estimators<Weibull>|WithLoss<Squared>(Name = \"Shape\")", "EB0016", "Name =")]
    [InlineData("Estimators<Weibull>|WithLoss<Squared>(Name = \"my loss\")", "EB0016", "identifier")]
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
    public void Members_of_the_results_may_have_any_free_name() => Assert.True(Generation.Run("""
        using EBayes.Definitions;
        [Estimators<Exponential>, WithLoss<Linex>(1, Name = "class"),
            WithLoss<Precautionary>(Name = "x"), WithHyperprior<Uniform, Uniform>(Name = "rows")]
        public partial class Set { public static bool Fit() => Estimate(new Statistic(3, 1)).@class.rows.HasValue; }
        """).Call<bool>("Set", "Fit"));
}
