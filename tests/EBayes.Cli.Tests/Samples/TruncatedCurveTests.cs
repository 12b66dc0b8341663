using EBayes.Data;
using EBayes.Fitting;
using EBayes.Nonparametric;

namespace EBayes.Cli.Tests.Samples;

/// <summary>The reference curves are from survfit in R's survival package.</summary>
public class TruncatedCurveTests
{
    private static readonly double[] Times = [3, 4, 6, 7, 8, 10];

    private static LifeSample Late { get; } = LifeSample
        .OfRows(new[] { 3, -5, 4, 6, -2.5, 8, 7, -9, 8, 10 }
            .Select(time => time > 0 ? Observation.FailedAt(time) : Observation.RunningAt(-time)))
        .WithEntries([0, 0, 1, 2, 2, 3, 5, 5, 6, 4]);

    [Fact]
    public void Both_estimates_allow_for_late_entry() => AssertBoth(Late, [0.75, 0.5625, 0.45, 0.36, 0.18, 0]);

    [Fact]
    public void Both_estimates_allow_for_weights() => AssertBoth(
        Late.WithWeights([0.5, 2, 1.5, 1, 3, 0.25, 1, 2, 0.75, 1.2]),
        [0.9, 0.615789473684, 0.50280057943, 0.406108160309, 0.309415741188, 0]);

    [Fact]
    public void Under_cutoffs_the_curve_is_the_product_limit_in_reversed_time()
    {
        SurvivalCurve curve = Failures(3, 7, 9, 12, 5, 14, 21, 8, 11, 4, 16, 6)
            .WithCutoffs([10, 40, 13, 35, 30, 15, 36, 9, 22, 6, 39, 25]).EstimateSurvival();
        foreach ((double time, double failed) in new[] { (3, 0.0496031746), (6, 0.1984126984), (11, 0.4960317460), (16, 0.8571428571) })
            Assert.Equal(1 - failed, curve.At(time)!.Value, 1e-7);
        Assert.Equal(40, curve.Until);
    }

    [Fact]
    public void Inspections_with_late_entry_give_the_life_table()
    {
        // Of 10 units watched from 0, 2 fail by 1. Then 12 more enter, and 5 of the 20 fail by 2.
        SurvivalCurve curve = LifeSample
            .OfRows([new(0, 1, 2), new(1, 2, 3), Observation.RunningAt(2, 5), new(1, 2, 2), Observation.RunningAt(2, 10)])
            .WithEntries([0, 0, 0, 1, 1]).EstimateSurvival();
        Assert.Equal(0.8, curve.At(1)!.Value, 1e-7);
        Assert.Equal(0.8 * 0.75, curve.At(2)!.Value, 1e-7);
        Assert.Empty(curve.Warnings);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void No_small_move_of_mass_improves_the_curve_of_doubly_truncated_intervals(int seed)
    {
        var random = new Random(seed);
        (int Entry, int Lower, int Upper, int Cutoff)[] rows =
        [
            .. from _ in Enumerable.Range(0, 60)
               let lower = random.Next(12)
               let upper = lower + 1 + random.Next(3)
               select (Math.Max(0, lower - random.Next(8)), lower, upper, upper + 2 + random.Next(8)),
        ];
        SurvivalCurve curve = LifeSample.OfRows(rows.Select(row => new Observation(row.Lower, row.Upper)))
            .WithEntries(rows.Select(row => (double)row.Entry)).WithCutoffs(rows.Select(row => (double)row.Cutoff)).EstimateSurvival();

        // The slope of ln L toward a point mass at a time is Σ (1 / chance of the interval − 1 / chance of the window) over those with it.
        double Share(int from, int to, double time) => from < time && time < to ? 1 / (curve.After(from) - curve.After(to)) : 0;
        Assert.All(
            Enumerable.Range(0, 24),
            gap => Assert.InRange(
                rows.Sum(row => Share(row.Lower, row.Upper, gap + 0.5) - Share(row.Entry, row.Cutoff, gap + 0.5)), double.MinValue, 1e-4));
    }

    [Fact]
    public void A_risk_set_that_empties_early_gets_a_warning()
    {
        LifeSample emptied = Failures(2, 7, 9).WithEntries([0, 5, 5]);
        Assert.Contains("failed by 2", Assert.Single(emptied.EstimateSurvival().Warnings));
        SurvivalCurve general = Turnbull.Estimate(new(emptied.Data));
        Assert.Equal(0, general.At(3));
        Assert.Contains("almost no chance", Assert.Single(general.Warnings));
        LifeSample paused = LifeSample.OfRows([Observation.RunningAt(2), Observation.FailedAt(7)]).WithEntries([0, 5]);
        Assert.Contains("No unit was at risk from 2", Assert.Single(paused.EstimateSurvival().Warnings));
    }

    [Fact]
    public void A_distance_is_taken_among_units_that_outlive_the_first_entry()
    {
        // An exponential life forgets its age, so a shift of the times and entries changes nothing.
        static double Distance(double age) =>
            Failures(age + 1, age + 2, age + 4).WithEntries([age, age, age]).EstimateSurvival().DistanceFrom(time => Math.Exp(-time / 2));
        Assert.Equal(1 - Math.Exp(-0.5), Distance(10), 1e-12);
    }

    [Fact]
    public void A_level_or_a_cause_has_its_own_curve()
    {
        LifeSample sample = Failures(1, 2, 3, 4).WithFactor("lot", ["b", "a", "b", "a"]).WithCauses("mode", ["x", "y", "x", null]);
        (Variable lot, Variable mode) = (sample.Data.Table!.Variables[0], sample.Data.Table.Variables[1]);
        Assert.Equal([Observation.FailedAt(2), Observation.FailedAt(4)], sample.Where(row => lot.Codes![row] == 0)!.Observations);
        Assert.Equal(0.75 * 0.5, sample.ForCause(mode, 0)!.EstimateSurvival().At(3.5));
    }

    [Fact]
    public void A_large_sample_keeps_its_table_when_it_is_condensed()
    {
        LifeSample sample = LifeSample.OfRows(Lives.Weibull(12_000, shape: 2, seed: 1)).WithColumn("volts", Enumerable.Repeat(1.0, 12_000));
        Assert.Same(sample.Data, CondensedSample.Of(new(sample.Data)));
    }

    [Fact]
    public void A_programs_rows_are_checked_as_a_files_are()
    {
        LifeSample sample = Failures(5, 7, 9), partial = sample.WithColumn("volts", [1, double.NaN, 3]).WithFactor("lot", ["10", "x", "9"]);
        Assert.Equal([1, 3], partial.Data.Table!.Variables[0].Numbers!);
        Assert.Equal(["9", "10"], partial.Data.Table.Variables[1].Levels);
        Assert.Contains("observations[1]", Assert.Single(partial.Warnings));
        Assert.Contains("observations[1]: the entry at 8", Assert.Throws<EBayesException>(() => sample.WithEntries([0, 8, 0])).Message);
        Assert.Contains("2 values for 3 rows", Assert.Throws<EBayesException>(() => sample.WithWeights([1, 2])).Message);
        Assert.Contains("OfRows", Assert.Throws<EBayesException>(() => LifeSample.Of(Sample.Complete([5])).WithWeights([2])).Message);
        Assert.Throws<EBayesException>(() => { _ = sample.WithWeights([1, 2, 3]).AsSample(); });
    }

    private static LifeSample Failures(params double[] times) => LifeSample.OfRows(times.Select(time => Observation.FailedAt(time)));

    private static void AssertBoth(LifeSample sample, double[] expected)
    {
        (SurvivalCurve, double)[] curves = [(sample.EstimateSurvival(), 1e-11), (Turnbull.Estimate(new(sample.Data)), 1e-7)];
        foreach ((SurvivalCurve curve, double within) in curves)
        {
            Assert.All(Times.Zip(expected), pair => Assert.Equal(pair.Second, curve.At(pair.First)!.Value, within));
            Assert.Empty(curve.Warnings);
        }
    }
}
