using EBayes.Definitions;

namespace EBayes.Runtime.Tests.Sets;

public class SampleTests
{
    [Fact]
    public void Each_kind_of_right_censoring_gives_failures_over_total_time_on_test()
    {
        Assert.Equal(3 / 7.0, Rates.Estimate(Sample.Complete([4, 1, 2])).Mle.Value, 1e-15);
        Assert.Equal(3 / 15.0, Rates.Estimate(Sample.TypeII([4, 1, 2], units: 5)).Mle.Value, 1e-15);
        Assert.Equal(3 / 19.0, Rates.Estimate(Sample.TypeI([4, 1, 2], units: 5, stop: 6)).Mle.Value, 1e-15);
        Assert.Equal(3 / 13.0, Rates.Estimate(Sample.Progressive([1, 2, 4], [2, 0, 1])).Mle.Value, 1e-15);
        Assert.Equal(2 / 7.0, Rates.Estimate(Sample.RightCensored([4, 1, 2], [true, false, true])).Mle.Value, 1e-15);
        Assert.Equal(3 / 53.0, Rates.Estimate(Sample.Of(Observation.FailedAt(1, 3), Observation.RunningAt(5, 10))).Mle.Value, 1e-15);
    }

    [Fact]
    public void Left_and_interval_censoring_use_the_exact_likelihood()
    {
        // With q = exp(−rate), the likelihood (1 − q) · (q − q²) · q² is greatest at q = 3/5.
        Sample inspected = Sample.Of(Observation.FailedBefore(1), new Observation(1, 2), Observation.RunningAt(2));
        Assert.Equal(-Math.Log(0.6), Rates.Estimate(inspected).Mle.Value, 1e-9);

        // For F = exp(−alpha · g), a unit found failed adds its g to T.
        double total = 3 * Math.Log(1 + 2 / 1.0) + Math.Log(1 + 2 / 4.0);
        Assert.Equal(2 / total, SharmaKumar2021.Estimate(Sample.LeftTypeII([4, 1], units: 4), beta: 2).Mle.Value, 1e-14);
    }

    [Fact]
    public void Bad_data_is_refused_with_the_index_and_the_cause()
    {
        Refused("times[1] is -3.2, but exponential needs times above 0.", () => Rates.Estimate(Sample.Complete([1, -3.2])));
        Refused("times[2] is 0, but weibull needs", () => WeibullFit.Estimate(Sample.TypeII([1, 2, 0], 9)));
        Refused("observations[1] runs from -2 to -1", () => Rates.Estimate(Sample.Of(Observation.FailedAt(1), new Observation(-2, -1))));
        Refused("times[1] is NaN", () => Sample.TypeII([1, double.NaN], 2));
        Refused("units is 1, but there are 2 failures", () => Sample.TypeII([1, 2], 1));
        Refused("at least one failure", () => Sample.TypeII([], 4));
        Refused("times[1] is 9, but the test stopped at 5", () => Sample.TypeI([1, 9], 4, 5));
        Refused("stop is Infinity", () => Sample.TypeI([1], 4, double.PositiveInfinity));
        Refused("removals[0] is -1", () => Sample.Progressive([1], [-1]));
        Refused("times[1] is 1, before times[0]", () => Sample.Progressive([2, 1], [0, 0]));
        Refused("times has 2 entries and failed has 1", () => Sample.RightCensored([2, 1], [true]));
        Refused("observations[0] runs from 2 to 1", () => Sample.Of(new Observation(2, 1)));
        Refused("observations[0] has the count -1", () => Sample.Of(Observation.FailedAt(1, -1)));
        Refused("no units", () => Rates.Estimate(default(Sample)));
    }

    [Fact]
    public void Bad_arguments_are_refused_with_the_cause()
    {
        Refused("total above 0", () => Rates.Estimate(new Statistic(3, 0)));
        Refused("-1 failures", () => Rates.Estimate(new Statistic(-1, 1)));
        Refused("beta is -1, but inverse-lomax needs it to be above 0", () => SharmaKumar2021.Estimate(new Statistic(3, 1), beta: -1));
        Refused("The prior for rate is empty", () => Rates.Estimate(new Statistic(3, 1), default(Prior)));
        Refused("rate is -2", () => Rates.Simulate(Plan.Complete(5), rate: -2));
        Refused("replications is 0", () => Rates.Simulate(Plan.Complete(5), rate: 2, replications: 0));
    }

    private static void Refused(string message, Action action) =>
        Assert.Contains(message, Assert.Throws<EBayesException>(action).Message, StringComparison.Ordinal);
}
