using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Runtime.Tests.Arithmetic;

public class ElementaryTests
{
    private static readonly double[] Edges =
    [
        0, -0.0, 1, -1, double.Epsilon, 1e-310, 1e-300, double.MaxValue, 709.7, 709.8, -708, -745, -746, -800, 1e300, -1e300,
        double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    [Fact]
    public void The_widest_vectors_agree_with_the_C_library()
    {
        if (Lane.Has512)
        {
            AgreesWithTheCLibrary<Lanes512>();
            AgreesWithTheCLibrary<Lanes1024>();
        }

        AgreesWithTheCLibrary<Lanes>();
    }

    [Theory]
    [InlineData(1e-20, 1e-20, 1e-20)]
    [InlineData(-1e-9, -9.999999995e-10, -1.0000000005e-9)]
    [InlineData(0.07, 0.07250818125421648, 0.06765864847381481)]
    [InlineData(-0.5, -0.3934693402873666, -0.6931471805599453)]
    public void ExpM1_and_Log1P_keep_their_digits_near_zero(double x, double expM1, double log1P)
    {
        Assert.InRange(Lane.Of(Lanes.ExpM1(x), 0) / expM1 - 1, -5e-16, 5e-16);
        Assert.InRange(Lane.Of(Lanes.Log1P(x), 0) / log1P - 1, -5e-16, 5e-16);
    }

    private static void AgreesWithTheCLibrary<T>() where T : struct, IReal<T>
    {
        Random random = new(1);
        IEnumerable<double> arguments = Enumerable.Range(0, 60_000).Select(i => (i % 3) switch
        {
            0 => 1400 * random.NextDouble() - 700,
            1 => Math.Exp(1400 * random.NextDouble() - 700),
            _ => 1 + (random.NextDouble() - 0.5) * Math.Pow(10, -8 * random.NextDouble()),
        });
        foreach (double x in Edges.Concat(arguments))
        {
            // The neighbour is an extreme argument, which must not change this lane.
            T vector = -800;
            Lane.At(ref vector, 0) = x;
            AssertWithinUlps(Math.Exp(x), Lane.Of(T.Exp(vector), 0), x);
            AssertWithinUlps(Math.Log(x), Lane.Of(T.Log(vector), 0), x);
        }
    }

    private static void AssertWithinUlps(double expected, double actual, double x)
    {
        double ulp = Math.BitIncrement(Math.Abs(expected)) - Math.Abs(expected);
        if (!expected.Equals(actual) && !(Math.Abs(expected - actual) <= 2 * ulp))
            Assert.Fail($"At {x:R}: {actual:R}, not {expected:R}");
    }
}
