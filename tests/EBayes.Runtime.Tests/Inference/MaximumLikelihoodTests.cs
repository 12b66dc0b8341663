using EBayes.Compiled;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Requests;
using static EBayes.Observation;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Inference;

public class MaximumLikelihoodTests
{
    /// <summary>From survreg in R: the location, the scale, and the errors of the location and of the scale's logarithm.</summary>
    public static TheoryData<string, double, double, double, double> Survreg => new()
    {
        { "lognormal", 1.70239233994, 0.9902416716685, 0.2354949456768, 0.2248078516445 },
        { "normal", 6.680402273521, 5.537282810193, 1.320090794801, 0.2219215261416 },
        { "logistic", 6.407085145784, 3.268682414054, 1.312170882324, 0.2431995490125 },
        { "gumbel-type1", 9.138535975155, 5.462997815455, 1.418349225116, 0.2218733977321 },
    };

    public static TheoryData<double> Units => [1e-9, 1e-3, 1, 1e6, 1e14];

    /// <summary>The mixed sample with its interval from 0 opened, so that it means the same on the whole line.</summary>
    private static IEnumerable<Observation> Mixed => Lives.Mixed.Select(each => each.Lower == 0 ? FailedBefore(each.Upper) : each);

    [Theory]
    [MemberData(nameof(Survreg))]
    public void Mixed_censoring_agrees_with_survreg(string word, double location, double scale, double locationError, double logScaleError)
    {
        DistributionModel[] models = [Lognormal.Compiled, Normal.Compiled, Logistic.Compiled, GumbelType1.Compiled];
        Outcome[] fit = For(models.Single(model => model.Word == word)).Run(Lives.Of(Mixed));
        Near(location, fit[0].Value);
        Near(scale, fit[1].Value);
        Near(locationError, fit[0].StandardError, 1e-8);
        Near(logScaleError * scale, fit[1].StandardError, 1e-8);
    }

    [Theory]
    [MemberData(nameof(Units))]
    public void The_unit_of_time_changes_only_the_scale(double unit)
    {
        LifeData data = Lives.Mapped(Mixed, time => time * unit);
        Outcome[] weibull = For(Weibull.Compiled).Run(data), normal = For(Normal.Compiled).Run(data);
        Outcome[] odds = For(PowerOdds.Compiled).Run(data);
        Near(1.222805076832338, weibull[0].Value, 1e-12);
        Near(7.99041548500565 * unit, weibull[1].Value, 1e-12);
        Near(1.693304018426564 * unit, weibull[1].StandardError, 1e-8);
        Near(5.537282810193 * unit, normal[1].Value);
        Near(1 / 0.5879662352947, odds[0].Value);
    }

    [Theory]
    [InlineData(-1e6, 1e-9)]
    [InlineData(1e9, 1e-6)]
    [InlineData(1e14, 1e-2)]
    public void The_origin_of_time_changes_only_the_location(double origin, double digitsKept)
    {
        LifeData data = Lives.Mapped(Mixed, time => time + origin);
        Near(5.462997815455, For(GumbelType1.Compiled).Run(data)[1].Value, digitsKept);
        Near(5.537282810193, For(Normal.Compiled).Run(data)[1].Value, digitsKept);
    }

    [Fact]
    public void A_sufficient_statistic_gives_the_closed_form()
    {
        Outcome fit = For(MeanTime.Compiled).Run(Lives.Of(Lives.Short))[0];
        Assert.Equal((4, Computation.ClosedForm), (fit.Value, fit.Computation));
        Near(4 / Math.Sqrt(5), fit.StandardError, 1e-14);
    }

    [Theory]
    [MemberData(nameof(Units))]
    public void Two_failures_in_a_million_units_are_fitted(double unit)
    {
        // So far into the tail F is a power of x, whose exponent has the estimate r / Σ ln(end / x).
        LifeData data = Lives.Of(FailedAt(5 * unit), FailedAt(9 * unit), RunningAt(10 * unit, 1_000_000));
        foreach (DistributionModel model in new DistributionModel[] { Weibull.Compiled, LogLogistic.Compiled })
            Near(2 / Math.Log(100.0 / 45), For(model).Run(data)[0].Value, 1e-5);
    }

    [Fact]
    public void A_large_sample_is_fitted_whole_and_not_only_by_its_pilot()
    {
        LifeData data = Lives.Of(Enumerable.Repeat(Mixed, 6000).SelectMany(rows => rows));
        Outcome[] fit = For(Weibull.Compiled).Run(data);
        Near(1.222805076832338, fit[0].Value, 1e-12);
        Near(1.693304018426564 / Math.Sqrt(6000), fit[1].StandardError, 1e-8);
    }

    [Theory]
    [MemberData(nameof(Units))]
    public void A_shape_in_the_millions_is_found_through_the_rounding_of_its_terms(double unit)
    {
        // For times 1 ± d the gamma shape is 1 / d², to a share of about d².
        LifeData data = Lives.Of(FailedAt(0.9998 * unit, 3), FailedAt(1.0002 * unit, 3));
        Near(2.5e7, (For(Gamma.Compiled) with { Details = true }).Run(data)[0].Value, 1e-5);
    }

    [Fact]
    public void Three_unknowns_are_recovered()
    {
        double[] truth = [0.3, 1e-4, 2e-3];
        Outcome[] fit = For(TwoRates.Compiled).Run(Lives.Drawn(TwoRates.Compiled, truth, Plan.TypeII(2000, 1900), seed: 3));
        Assert.All(fit, (outcome, i) => Assert.InRange((outcome.Value - truth[i]) / outcome.StandardError, -3.5, 3.5));
    }

    [Fact]
    public void Without_failures_there_is_no_estimate_and_a_prior_is_suggested() =>
        Refused(Weibull.Compiled, [RunningAt(70), RunningAt(80)], "no failures", "prior");

    [Fact]
    public void The_only_failure_being_last_sends_the_shape_to_infinity() =>
        Refused(Weibull.Compiled, [RunningAt(70), RunningAt(135), FailedAt(138)], "the last time", "shape goes to infinity");

    [Theory]
    [MemberData(nameof(Units))]
    public void Equal_times_send_the_spread_to_its_boundary(double time)
    {
        Refused(Weibull.Compiled, [FailedAt(3 * time, 5)], "same time", "shape goes to infinity");
        Refused(Normal.Compiled, [FailedAt(3 * time, 5)], "same time", "sigma goes to 0");
        Refused(Gamma.Compiled, [FailedAt(3 * time, 5)], "same time", "shape goes to infinity");
    }

    [Fact]
    public void A_tail_lighter_than_exponential_sends_both_Lomax_parameters_to_infinity() =>
        Refused(Lomax.Compiled, [.. Enumerable.Range(1, 10).Select(i => FailedAt(i))], "shape goes to infinity", "scale goes to infinity");

    [Fact]
    public void Parameters_that_act_only_together_are_named_as_unidentifiable() =>
        Refused(ProductRate.Compiled, Lives.Short, "cannot identify a and b");

    [Fact]
    public void A_ridge_is_not_mistaken_for_a_rise_where_the_formula_cancels() =>
        Refused(BurrXii.Compiled, [FailedAt(2.3e12), FailedAt(4.2e12), FailedAt(9.9e12), RunningAt(2e13, 1700)], "estimate exists");

    [Fact]
    public void One_inspection_cannot_give_two_parameters() =>
        Refused(Weibull.Compiled, [FailedBefore(10, 3), RunningAt(10, 7)], "cannot identify");

    [Fact]
    public void One_inspection_gives_one_parameter() =>
        Near(-Math.Log(0.7) / 10, For(Exponential.Compiled).Run(Lives.Of(FailedBefore(10, 3), RunningAt(10, 7)))[0].Value, 1e-13);

    private static void Refused(DistributionModel model, Observation[] observations, params string[] phrases)
    {
        Assert.All(For(model).Run(Lives.Of(observations)), outcome =>
        {
            Assert.Equal(double.NaN, outcome.Value);
            Assert.All(phrases, phrase => Assert.True(outcome.Undefined!.Contains(phrase, StringComparison.Ordinal), outcome.Undefined));
        });
    }
}
