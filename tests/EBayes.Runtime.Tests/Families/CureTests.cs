using EBayes.Data;
using EBayes.Definitions;
using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using static EBayes.Observation;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Families;

public class CureTests
{
    /// <summary>The survivors have outlived every unit that can fail, so the cured share is a binomial's.</summary>
    private static LifeData Plateau(double unit = 1) =>
        Lives.Of([.. new[] { 1, 2, 3, 5, 9 }.Select(time => FailedAt(time * unit)), RunningAt(1000 * unit, 15)]);

    [Theory]
    [InlineData(1)]
    [InlineData(1e-12)]
    [InlineData(1e9)]
    public void A_long_plateau_gives_the_binomial_share_in_any_unit(double unit) =>
        Fits.Of(CuredExponential.Compiled, Plateau(unit)).Finds(0.25 / unit, 0.75);

    [Fact]
    public void The_mean_and_the_quantiles_beyond_the_share_that_fails_are_undefined()
    {
        Request request = For(CuredExponential.Compiled) with { Targets = [Quantile(0.125), Quantile(0.3), Mean] };
        Outcome[] rows = request.Run(Plateau());
        Near(4 * Math.Log(2), rows[0].Value, 1e-8);
        Assert.All(rows[1..], row => Assert.Contains("never fail", row.Undefined));
    }

    [Theory]
    [InlineData(Method.Bayes)]
    [InlineData(Method.Mcmc)]
    [InlineData(Method.Lindley)]
    public void A_quantile_that_some_of_the_posterior_makes_infinite_has_no_posterior_mean(Method method)
    {
        Request request = For(CuredExponential.Compiled, 0.25, Unknown) with
        {
            Priors = [null, BetaPrior.With(1, 1)],
            Methods = [method],
            Losses = [LossOf(Squared.Compiled)],
        };
        Outcome[] rows = (request with { Targets = [.. request.Targets, Quantile(0.001), Mean] }).Run(Plateau());
        Near(16.0 / 22, rows[0].Value, 0.02);
        Assert.All(rows[1..], row => Assert.NotNull(row.Undefined));
    }

    [Fact]
    public void The_bootstrap_of_a_cured_share_is_the_binomials()
    {
        Request request = For(CuredExponential.Compiled, 0.25, Unknown) with { ConfidenceInterval = Interval.Bootstrap };
        Outcome cured = request.Run(Plateau())[0];

        // Of 20 units with the chance 0.75, at most 10 are cured with the chance 0.014, 11 with 0.041 and 18 with 0.976.
        Assert.Equal(0.55, cured.Lower, 1e-6);
        Assert.InRange(cured.Upper, 0.9 - 1e-6, 0.95 + 1e-6);
    }

    [Fact]
    public void A_cured_unit_has_an_infinite_life_which_a_timed_plan_censors_and_a_counted_one_cannot_await()
    {
        Lifetime life = Distribution.Of<CuredWeibull>().With(2, 1, 0.4);
        double[] lives = new double[4000];
        life.Draw(lives, seed: 1);
        Assert.InRange(lives.Count(double.IsPositiveInfinity), 1500, 1700);
        Assert.Equal((0.4, double.PositiveInfinity), (Math.Round(life.Survival(double.PositiveInfinity), 12), life.Mean));

        LifeData sample = Lives.Drawn(CuredWeibull.Compiled, [2, 1, 0.4], Plan.TypeI(4000, 50), seed: 2);
        Assert.Equal([50], sample.RightCensored.Times.ToArray());
        Assert.InRange(sample.RightCensored.Units, 1500, 1700);
        Assert.All(
            [Plan.Complete(100), new Sampling.StepwisePlan(Plan.Complete(100))],
            plan => Assert.Contains("never comes", Assert.Throws<EBayesException>(() => life.Sample(plan, seed: 3)).Message));
    }

    [Fact]
    public void Without_the_compiler_a_composed_word_says_how_to_declare_it() => Assert.Contains(
        "[Distribution<TFamily, TBase>], or reference the package EBayes.Files",
        Assert.Throws<EBayesException>(() => Catalogue.BuiltIn["cure:weibull"]).Message);
}
