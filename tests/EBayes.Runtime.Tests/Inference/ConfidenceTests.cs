using EBayes.Arithmetic;
using EBayes.Confidence;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Requests;
using EBayes.Sampling;
using EBayes.Streams;
using static EBayes.Observation;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Inference;

public class ConfidenceTests
{
    private const double Z = 1.959963984540054;

    [Fact]
    public void Wald_is_symmetric_on_the_own_scale_and_log_Wald_on_the_unconstrained_one()
    {
        Request request = For(Exponential.Compiled);
        Outcome wald = (request with { ConfidenceInterval = Interval.Wald }).Run(Lives.Of(Lives.Short))[0];
        Outcome[] log = (request with { ConfidenceInterval = Interval.LogWald, Targets = [request.Targets[0], Reliability(4)] })
            .Run(Lives.Of(Lives.Short));
        Near(0.25 * (1 - Z / Math.Sqrt(5)), wald.Lower);
        Near(0.25 * Math.Exp(Z / Math.Sqrt(5)), log[0].Upper);

        // R = 1 / e, whose logit has the error 1 / (√5 (1 − R)).
        double logit = -Math.Log(Math.E - 1) + Z / Math.Sqrt(5) / (1 - 1 / Math.E);
        Near(1 / (1 + Math.Exp(-logit)), log[1].Upper);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e12)]
    public void Every_target_has_its_profile_interval(double unit)
    {
        // From mpmath, with the scale written in terms of the target.
        (double Lower, double Upper)[] expected =
        [
            (0.4599400434860976, 0.8110606463733615), (0.07497513494691568 / unit, 0.2101187897806634 / unit),
            (0.3246558164997897 * unit, 2.670797964586074 * unit), (5.071481901260189 * unit, 13.71274310140404 * unit),
        ];
        Request request = For(Weibull.Compiled) with
        {
            ConfidenceInterval = Interval.Profile,
            Targets = [Reliability(4 * unit), Hazard(4 * unit), Quantile(0.1), Mean],
        };
        Assert.All(request.Run(Lives.Mapped(Lives.Mixed, time => time * unit)), (outcome, i) =>
        {
            Near(expected[i].Lower, outcome.Lower, 1e-9);
            Near(expected[i].Upper, outcome.Upper, 1e-9);
        });
    }

    [Fact]
    public void The_profile_interval_of_a_normal_mean_has_its_closed_form()
    {
        Outcome mean = (For(Normal.Compiled) with { ConfidenceInterval = Interval.Profile }).Run(Lives.Of(FailedAt(-1), FailedAt(1)))[0];
        Near(Math.Sqrt(Math.Exp(Z * Z / 2) - 1), mean.Upper);
        Near(-mean.Upper, mean.Lower);
    }

    [Fact]
    public void A_profile_that_never_falls_gives_an_unbounded_end()
    {
        // The exponential, which is the Lomax at infinite shape, fits these nearly as well.
        LifeData data = Lives.Of(FailedAt(0.1), FailedAt(0.3), FailedAt(0.7), FailedAt(1.2), FailedAt(2.5), FailedAt(9));
        Assert.All((For(Lomax.Compiled) with { ConfidenceInterval = Interval.Profile }).Run(data), outcome =>
        {
            Assert.InRange(outcome.Lower, 1e-3, outcome.Value);
            Assert.Equal(double.PositiveInfinity, outcome.Upper);
        });
    }

    [Fact]
    public void A_mean_is_unbounded_if_the_data_allow_a_shape_at_which_it_diverges()
    {
        Request request = For(LogLogistic.Compiled) with { ConfidenceInterval = Interval.Profile, Level = 0.99 };
        Outcome[] fit = (request with { Targets = [request.Targets[0], Mean] }).Run(Lives.Of(Lives.Mixed));
        Assert.InRange(1, fit[0].Lower, fit[0].Value);
        Assert.Equal(double.PositiveInfinity, fit[1].Upper);
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("times")]
    [InlineData("statistic")]
    public void The_bootstrap_of_a_type_II_rate_follows_its_inverse_gamma_distribution(string given)
    {
        LifeData data = given == "statistic" ? new() { Statistic = new(5, 20) } : Lives.Of(Lives.Short);
        data.Plan = given == "plan" ? Plan.TypeII(8, 5) : null;
        Outcome fit = (For(Exponential.Compiled) with { ConfidenceInterval = Interval.Bootstrap }).Run(data)[0];

        // The refit is 0.25 · 5 / Gamma(5), and 1,999 resamples place a 2.5% point to within 0.0035.
        Assert.InRange(Special.GammaQ(5, 1.25 / fit.Lower), 0.013, 0.037);
        Assert.InRange(Special.GammaP(5, 1.25 / fit.Upper), 0.013, 0.037);
    }

    [Theory]
    [InlineData("mixed")]
    [InlineData("staggered")]
    [InlineData("inspected")]
    [InlineData("overlapping")]
    [InlineData("current status")]
    [InlineData("detection limits")]
    public void In_a_large_sample_the_bootstrap_meets_Wald_under_any_censoring(string scheme)
    {
        var random = new Random(5);
        LifeData data = Lives.Of(Enumerable.Range(0, 150).Select(_ => Censor(scheme, -Math.Log(random.NextDouble()), random)));
        Outcome fit = (For(Exponential.Compiled) with { ConfidenceInterval = Interval.Bootstrap }).Run(data)[0];
        Near(2 * Z * fit.StandardError, fit.Upper - fit.Lower, 0.08);
        Assert.InRange((fit.Upper + fit.Lower) / 2 - fit.Value, -0.5 * fit.StandardError, 0.5 * fit.StandardError);
    }

    [Fact]
    public void A_resample_of_inspections_keeps_the_units_and_the_schedule()
    {
        Resampler resampler = For(Exponential.Compiled).Model.CreateResampler();
        resampler.TryLoad(Lives.Of(new(0, 1, 30), new(1, 2, 20), new(3, 5, 10), RunningAt(5, 40)), [0.2]);
        var stream = new RandomStream<Scalar>(StreamKey.FromSeed(1), 0);
        var resample = new LifeData();
        resampler.Draw(ref stream, resample);
        Assert.Equal((100, 0), (resample.Units, resample.Failures.Count));
        Assert.Equal([1], resample.LeftCensored.Times.ToArray());
        Assert.Equal([5], resample.RightCensored.Times.ToArray());
        Assert.Equal([(1, 2), (2, 3), (3, 5)], resample.Intervals.Select(each => (each.Lower, each.Upper)).Distinct());
    }

    [Fact]
    public void Resamples_without_an_estimate_are_reported()
    {
        LifeData data = Lives.Of(FailedAt(1), RunningAt(2, 50));
        Outcome fit = (For(Exponential.Compiled) with { ConfidenceInterval = Interval.Bootstrap }).Run(data)[0];
        Assert.Matches("leaves out [67][0-9][0-9] of 1999", fit.Warning);
    }

    private static Observation Censor(string scheme, double life, Random random)
    {
        double visit = 2 * random.NextDouble();
        double phase = visit + 2 * Math.Floor((life - visit) / 2);
        return scheme switch
        {
            "mixed" => life > 1.5 ? RunningAt(1.5) : life < 0.1 ? FailedBefore(0.1) : visit < 1 ? FailedAt(life) : new(0.1, 1.5),
            "staggered" => life > visit ? RunningAt(visit) : FailedAt(life),
            "inspected" => life > 2 ? RunningAt(2) : new(Math.Floor(life), Math.Ceiling(life)),
            "overlapping" => new(Math.Max(phase, 0), phase + 2),
            "current status" => life > visit ? RunningAt(visit) : FailedBefore(visit),
            _ => life < visit ? FailedBefore(visit) : FailedAt(life),
        };
    }
}
