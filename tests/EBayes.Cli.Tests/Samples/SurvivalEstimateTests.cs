using EBayes.Fitting;
using EBayes.Nonparametric;
using static EBayes.Observation;

namespace EBayes.Cli.Tests.Samples;

public class SurvivalEstimateTests
{
    [Fact]
    public void Kaplan_Meier_gives_what_survfit_gives_where_a_failure_ties_with_a_withdrawal()
    {
        // The maintained group of the aml data in R's survival package (Miller 1997).
        (double[] failed, double[] running) = ([48, 9, 13, 18, 23, 31, 34], [161, 13, 28, 45]);
        var estimate = SurvivalCurve.Of(Lives.Sorted([.. failed.Select(t => FailedAt(t)), .. running.Select(t => RunningAt(t))]));

        double[] survfit = [0.90909090909, 0.81818181818, 0.71590909091, 0.61363636364, 0.49090909091, 0.36818181818, 0.18409090909, 0];
        Assert.Equal("Kaplan-Meier", estimate.Name);
        Assert.Equal(survfit, estimate.Drops.Select(drop => Math.Round(drop.After, 11)));
        Assert.Equal((161, double.PositiveInfinity), (estimate.Drops[^1].Lower, estimate.Drops[^1].Upper));
    }

    [Fact]
    public void Turnbull_gives_what_survfit_gives_on_every_kind_of_censoring()
    {
        var estimate = SurvivalCurve.Of(Lives.Sorted(
            FailedBefore(2), FailedBefore(5), new(1, 4), FailedAt(1.5), new(2, 6), new(3, 7), RunningAt(4), new(5, 8), FailedAt(5.5),
            RunningAt(7), new(3, 5), new(8, 10), FailedBefore(3), new(4, 9), RunningAt(9)));

        // survfit stops its iteration early: it leaves 0.002 between 3 and 4, where the maximum has nothing.
        Assert.Equal("Turnbull", estimate.Name);
        foreach ((double time, double survfit) in ((double, double)[])[(2, 0.69282), (5, 0.49990), (6, 0.22136), (9, 0.22136), (10, 0)])
            Assert.Equal(survfit, estimate.After(time), tolerance: 2e-3);
    }

    [Fact]
    public void Turnbull_pools_the_inspections_that_are_out_of_order()
    {
        // 1, 5, 3 and 9 of 10 units are found failed. The maximum is the isotonic regression of those shares.
        int[] found = [1, 5, 3, 9];
        var estimate = SurvivalCurve.Of(Lives.Sorted(
            found.SelectMany((failed, i) => (Observation[])[FailedBefore(i + 1, failed), RunningAt(i + 1, 10 - failed)])));

        Assert.Equal([0.9, 0.6, 0.6, 0.1], Enumerable.Range(1, 4).Select(time => Math.Round(estimate.After(time), 7)));
    }

    [Fact]
    public void Turnbull_says_when_its_rounds_run_out()
    {
        SortedSample sample = Lives.Sorted(Lives.Inspected(Lives.Weibull(300, shape: 1.5, seed: 6), seed: 7));

        Assert.Empty(Turnbull.Estimate(sample).Warnings);
        Assert.Contains("did not converge", Assert.Single(Turnbull.Estimate(sample, mostRounds: 2).Warnings));
    }

    [Fact]
    public void Units_below_a_detection_limit_are_not_put_at_the_limit()
    {
        var estimate = SurvivalCurve.Of(Lives.Sorted(FailedBefore(1, count: 4), FailedAt(1), FailedAt(2, count: 5)));

        Assert.Equal([0.6, 0.5, 0], estimate.Drops.Select(drop => Math.Round(drop.After, 7)));
    }

    [Theory]
    [InlineData(300, 1e-6)]
    [InlineData(20_000, 3e-3)]
    public void Turnbull_is_Kaplan_Meier_under_right_censoring(int units, double tolerance)
    {
        SortedSample sample = Lives.Sorted(Lives.Weibull(units, shape: 1.5, seed: 1));
        (SurvivalCurve general, SurvivalCurve product) = (Turnbull.Estimate(sample), KaplanMeier.Estimate(sample));

        for (double time = 50; time < 2000; time += 50)
            Assert.Equal(product.After(time), general.After(time), tolerance);
    }

    [Fact]
    public void No_time_would_raise_the_likelihood_of_Turnbulls_estimate()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 40; trial++)
        {
            IEnumerable<int> starts = Enumerable.Range(0, 5 + 10 * trial).Select(_ => random.Next(200));
            Observation[] seen = [.. starts.Select(t => new Observation(t, t + random.Next(1, 60)))];
            SurvivalCurve estimate = Turnbull.Estimate(Lives.Sorted(seen));
            double[] chances = Array.ConvertAll(seen, each => estimate.After(each.Lower) - estimate.After(each.Upper));

            // The likelihood is concave, so it is at its maximum if its slope toward a point mass is nowhere positive.
            for (double t = 0.5; t < 260; t++)
                Assert.InRange(seen.Select((each, i) => each.Lower < t && t < each.Upper ? 1 / chances[i] : 0).Average(), 0, 1 + 1e-5);
        }
    }

    [Theory]
    [InlineData(900)]
    [InlineData(1000)]
    public void The_distance_is_the_largest_gap_although_few_times_are_tried(double scale)
    {
        var estimate = SurvivalCurve.Of(Lives.Sorted(Lives.Weibull(20_000, shape: 2, seed: 3)));
        int calls = 0;
        double Survival(double time)
        {
            calls++;
            return Math.Exp(-Math.Pow(time / scale, 2));
        }

        double distance = estimate.DistanceFrom(Survival);
        Assert.InRange(calls, 1, estimate.Drops.Count / 5);
        Assert.Equal(
            estimate.Drops.Max(drop => Math.Max(Math.Abs(Survival(drop.Lower) - drop.Before), Math.Abs(Survival(drop.Upper) - drop.After))),
            distance);
    }
}
