using EBayes.Comparing;
using EBayes.Definitions;
using EBayes.Fitting;

namespace EBayes.Runtime.Tests.Fitting;

public class LifetimeTests
{
    private static readonly Lifetime Wear = Distribution.Of<Weibull>().With(2, 100);

    [Fact]
    public void A_member_gives_the_textbook_functions()
    {
        Assert.Equal(Math.Exp(-0.25), Wear.Survival(50), 1e-15);
        Assert.Equal(1e-20, Wear.Cdf(1e-8), 1e-33);
        Assert.Equal(0.01 * Math.Exp(-0.25), Wear.Density(50), 1e-16);
        Assert.Equal(Math.Log(2) - 1e4, Wear.LogDensity(1e4), 1e-9);
        Assert.Equal(2e5, Wear.Hazard(1e9), 1e-6);
        Assert.Equal(100 * Math.Sqrt(Math.Log(2)), Wear.Quantile(0.5), 1e-12);
        Assert.Equal(50 * Math.Sqrt(Math.PI), Wear.Mean, 1e-9);
    }

    [Fact]
    public void On_and_beyond_an_edge_each_function_has_its_limit()
    {
        Distribution weibull = Catalogue.BuiltIn["Weibull"];
        Assert.Equal([0, 1, 0, 0, 0], [Wear.Density(-1), Wear.Survival(-1), Wear.Cdf(0), Wear.Hazard(-1), Wear.Quantile(0)]);
        Assert.Equal([0, double.PositiveInfinity], [Wear.Density(0), weibull.With(0.5, 1).Density(0)]);
        Assert.Equal(0.25, weibull.With(1, 4).Hazard(0), 1e-14);
        Assert.Equal([0, 1], [Wear.Survival(double.PositiveInfinity), Wear.Cdf(double.PositiveInfinity)]);
        Assert.Equal(double.PositiveInfinity, Distribution.Of<Lomax>().With(0.5, 0.5).Mean);
    }

    [Fact]
    public void Draws_of_every_built_in_follow_its_distribution_function() => Assert.All(Field.Usual(Catalogue.BuiltIn), distribution =>
    {
        Lifetime life = distribution.With([.. distribution.Parameters.Select((_, i) => 0.9 + 0.4 * i)]);
        double[] lives = new double[2000];
        life.Draw(lives, seed: 5);
        Array.Sort(lives);

        // Kolmogorov's statistic exceeds 1.95 / √n once in a thousand.
        Assert.InRange(lives.Select((time, i) => Math.Abs(life.Cdf(time) - (i + 0.5) / 2000)).Max(), 0, 1.95 / Math.Sqrt(2000));
    });

    [Fact]
    public void A_sample_is_censored_by_its_plan_and_fixed_by_its_seed()
    {
        LifeSample sample = Wear.Sample(Plan.TypeII(20, 12), seed: 3);

        Assert.Equal((20, 12), (sample.Units, sample.Failures));
        Assert.Equal(Observation.RunningAt(sample.Observations.Max(each => each.Lower), 8), sample.Observations[^1]);
        Assert.Equal(sample.Observations, Wear.Sample(Plan.TypeII(20, 12), seed: 3).Observations);
        Assert.NotEqual(sample.Observations, Wear.Sample(Plan.TypeII(20, 12), seed: 4).Observations);
    }

    [Fact]
    public void Wrong_values_and_classes_are_refused_by_name()
    {
        Assert.Contains("scale is -1", Assert.Throws<EBayesException>(() => Wear.Distribution.With(2, -1)).Message);
        Assert.Contains("each of shape and scale", Assert.Throws<EBayesException>(() => Wear.Distribution.With(2)).Message);
        Assert.Contains("Linex is no partial class marked [Distribution]", Assert.Throws<EBayesException>(Distribution.Of<Linex>).Message);
        Assert.Equal("'weibul' is no distribution. Did you mean weibull?",
            Assert.Throws<EBayesException>(() => Catalogue.BuiltIn["weibul"]).Message);
    }
}
