using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Runtime.Tests.Functions;

public class IncompleteGammaTests
{
    private static readonly double[] Extremes = [1e-300, 1e-30, 1e-3, 0.5, 1, 1.5, 12, 99.99, 100, 1e7, 1e15, 1e100, 1e300];

    [Theory]
    [InlineData(3, 0, 0, 2e-13)]
    [InlineData(4, 1, 0, 2e-13)]
    [InlineData(5, 2, 0, 1e-12)]
    [InlineData(6, 3, 0, 1e-11)]
    [InlineData(7, 0, 1, 2e-13)]
    [InlineData(8, 1, 1, 1e-12)]
    [InlineData(9, 2, 1, 1e-11)]
    [InlineData(10, 0, 2, 1e-12)]
    [InlineData(11, 1, 2, 1e-11)]
    [InlineData(12, 0, 3, 1e-11)]
    public void Log_tails_and_their_derivatives_match_mpmath(int column, int da, int dx, double tolerance)
    {
        List<string> misses = [];
        foreach ((string tail, double[] row) in ReferenceTable.Read("incomplete-gamma.csv"))
        {
            (double a, double x, double expected) = (row[0], row[1], row[column - 1]);
            double actual = Lane.Of(tail == "P" ? Real.LogGammaP<Lanes>(a, x, da, dx) : Real.LogGammaQ<Lanes>(a, x, da, dx), 1);

            // A derivative of the slope in x may all but vanish, so it is held to the slope's own scale.
            double scale = Math.Abs(expected) + (dx == 0 ? 0 : Math.Abs(row[6]) / Math.Pow(a, da) / Math.Pow(x, dx - 1));

            // At a tiny shape, terms of size a^−3 cancel in the third derivative.
            if (!(Math.Abs(actual - expected) <= tolerance * scale * (a < 0.01 && da == 3 ? 100 : 1) + 1e-200))
                misses.Add($"{tail}({a}, {x}): {actual}, not {expected}");
        }

        Assert.True(misses.Count == 0, string.Join('\n', misses));
    }

    [Fact]
    public void The_tails_add_to_one_at_extreme_arguments()
    {
        foreach (double a in Extremes)
        {
            foreach (double x in Extremes.Append(0).Append(double.PositiveInfinity))
                Assert.True(Math.Abs(Special.GammaP(a, x) + Special.GammaQ(a, x) - 1) < 1e-14, $"a = {a}, x = {x}");
        }
    }

    [Fact]
    public void No_derivative_is_NaN_far_out()
    {
        string[] misses =
        [
            .. from a in Extremes[2..^3]
               from x in Extremes
               from da in Enumerable.Range(0, 4)
               from dx in Enumerable.Range(0, 4 - da)
               where double.IsNaN(Real.LogGammaP<Scalar>(a, x, da, dx).Value) || double.IsNaN(Real.LogGammaQ<Scalar>(a, x, da, dx).Value)
               select $"({a}, {x}, {da}, {dx})",
        ];
        Assert.True(misses.Length == 0, string.Join(' ', misses));
    }

    [Fact]
    public void The_quantile_inverts_the_tabulated_tails()
    {
        foreach ((_, double[] row) in ReferenceTable.Read("incomplete-gamma.csv").Where(row => row.Name == "Q" && row.Numbers[2] < 0))
        {
            double actual = Real.GammaQuantile<Scalar>(row[0], -row[2]).Value;
            Assert.True(Math.Abs(actual / row[1] - 1) < 1e-12, $"a = {row[0]}: {actual}, not {row[1]}");
        }
    }

    [Fact]
    public void The_quantile_never_falls_as_the_cumulative_hazard_rises()
    {
        foreach (double a in Extremes[1..^2])
        {
            double[] quantiles = [.. Extremes.Prepend(0).Select(hazard => Real.GammaQuantile<Scalar>(a, hazard).Value)];
            Assert.All(quantiles, quantile => Assert.True(double.IsFinite(quantile), $"a = {a}"));
            Assert.Equal(quantiles.Order(), quantiles);
        }
    }
}
