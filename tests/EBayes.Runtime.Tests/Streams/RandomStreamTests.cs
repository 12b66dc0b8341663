using EBayes.Arithmetic;
using EBayes.Streams;
using EBayes.Studies.Designs;
using MathNet.Numerics;

namespace EBayes.Runtime.Tests.Streams;

public class RandomStreamTests
{
    private const int Draws = 200_000;
    private static readonly StreamKey Key = StreamKey.FromSeed(1).Substream("type2:20,12");

    [Fact]
    public void A_replication_has_the_same_stream_in_any_lane()
    {
        RandomStream<Lanes> lanes = new(Key, 41);
        RandomStream<Scalar> alone = new(Key, 42);
        for (int i = 0; i < 100; i++)
            Assert.Equal(alone.NextUniform().Value, Lane.Of(lanes.NextUniform(), 1));
    }

    [Fact]
    public void Successive_draws_of_one_stream_are_independent_uniforms()
    {
        RandomStream<Scalar> stream = new(Key, 0);
        AssertUniformInTheSquare(_ => (stream.NextUniform().Value, stream.NextUniform().Value));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 7)]
    [InlineData(8, 0)]
    [InlineData(1L << 32, 1)]
    public void Draws_of_neighbouring_replications_are_independent_uniforms(long distance, int position) =>
        AssertUniformInTheSquare(i => (Draw(Key, 16L * i, position), Draw(Key, 16L * i + distance, position)));

    [Fact]
    public void Other_seeds_plans_and_substreams_are_independent()
    {
        StreamKey[] others =
            [StreamKey.FromSeed(2).Substream("type2:20,12"), StreamKey.FromSeed(1).Substream("type2:20,13"), Key.Substream("mcmc")];
        Assert.All(others, other => AssertUniformInTheSquare(i => (Draw(Key, i, 0), Draw(other, i, 0))));
    }

    [Fact]
    public void The_lowest_bits_are_as_random_as_the_highest() =>
        AssertUniformInTheSquare(i => (Math.ScaleB(Draw(Key, i, 0), 47) % 1, Math.ScaleB(Draw(Key, i, 1), 47) % 1));

    [Fact]
    public void A_pair_of_normals_is_independent_and_normal() => AssertUniformInTheSquare(i =>
    {
        new RandomStream<Scalar>(Key, i).NextNormals(out Scalar one, out Scalar other);
        return (SpecialFunctions.Erfc(one.Value / Math.Sqrt(2)) / 2, SpecialFunctions.Erfc(other.Value / Math.Sqrt(2)) / 2);
    });

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    [InlineData(500)]
    public void Gamma_draws_follow_the_gamma_distribution(int shape)
    {
        double[] logs = new double[2 * Draws];
        new GammaSampler<Lanes>(shape, Key).Draw(0, Lane.Vectors<Lanes>(logs.AsSpan()));
        double Probability(int i) => SpecialFunctions.GammaLowerRegularized(shape, Math.Exp(logs[i]));
        AssertUniformInTheSquare(i => (Probability(2 * i), Probability(2 * i + 1)));
    }

    private static double Draw(StreamKey key, long replication, int position)
    {
        RandomStream<Scalar> stream = new(key, replication);
        for (int i = 0; i < position; i++)
            stream.NextUniform();
        return stream.NextUniform().Value;
    }

    /// <summary>Pearson's test on a grid of 32 by 32, two-sided at about four standard deviations.</summary>
    private static void AssertUniformInTheSquare(Func<int, (double X, double Y)> draw)
    {
        int[] counts = new int[32 * 32];
        for (int i = 0; i < Draws; i++)
        {
            (double x, double y) = draw(i);
            counts[32 * (int)(32 * x) + (int)(32 * y)]++;
        }

        double expected = (double)Draws / counts.Length;
        Assert.InRange(counts.Sum(count => (count - expected) * (count - expected) / expected), 1023 - 180, 1023 + 190);
    }
}
