using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Mcmc.Summaries;
using EBayes.Streams;

namespace EBayes.Runtime.Tests.Mcmc;

public class ChainSummaryTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.8)]
    [InlineData(0.99)]
    public void An_autoregression_has_its_known_effective_size(double correlation)
    {
        const int Count = 400_000;
        ChainDiagnostics diagnostics = Diagnose(Autoregression(Count, correlation, unit: 1e200));
        double size = Count * (1 - correlation) / (1 + correlation);
        Assert.Equal(1, diagnostics.EffectiveSize / size, 0.15);
        Assert.Equal(1, diagnostics.MonteCarloError / (1e200 / Math.Sqrt(size)), 0.1);
        Assert.Equal(1, diagnostics.SplitRHat, 0.005);
    }

    [Fact]
    public void Halves_a_deviation_apart_have_a_split_R_hat_of_root_one_and_a_half()
    {
        double[] draws = [.. Autoregression(100_000, 0, 1).Select((draw, i) => i < 50_000 ? draw : draw + 1)];
        Assert.Equal(Math.Sqrt(1.5), Diagnose(draws).SplitRHat, 0.01);
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.3)]
    [InlineData(0.95)]
    [InlineData(0.99999)]
    public void Intervals_from_the_tails_equal_those_from_a_full_sort(double level)
    {
        const int Count = 1001;
        double[] draws = [.. Autoregression(Count, 0.5, 1).Select(draw => Math.Round(Math.Exp(draw), 2))];
        double[] sorted = [.. draws.Order()];
        (double lower, double upper) = new DrawInterval(Interval.EqualTail, level, Count).Of(draws, Bounds.Line);
        Assert.Equal(Quantile((1 - level) / 2), lower, 1e-12);
        Assert.Equal(Quantile((1 + level) / 2), upper, 1e-12);

        int span = Math.Min(Count - 1, (int)Math.Round(level * Count));
        (double, double) shortest = sorted.Zip(sorted.Skip(span)).MinBy(run => run.Second - run.First);
        Assert.Equal(shortest, new DrawInterval(Interval.Hpd, level, Count).Of(draws, Bounds.Line));

        double Quantile(double p) =>
            MathNet.Numerics.Statistics.SortedArrayStatistics.QuantileCustom(sorted, p, MathNet.Numerics.Statistics.QuantileDefinition.R7);
    }

    private static ChainDiagnostics Diagnose(double[] draws)
    {
        Mixing<Scalar> mixing = new(draws.Length);
        mixing.Measure(draws);
        return mixing.Diagnostics(0, 0, 1);
    }

    private static double[] Autoregression(int count, double correlation, double unit)
    {
        RandomStream<Scalar> stream = new(StreamKey.FromSeed(5), 0);
        double[] draws = new double[count];
        double state = 0;
        for (int i = 0; i < count; i++)
        {
            stream.NextNormals(out Scalar noise, out _);
            state = correlation * state + Math.Sqrt(1 - correlation * correlation) * noise.Value;
            draws[i] = unit * state;
        }

        return draws;
    }
}
