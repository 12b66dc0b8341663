using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Runtime.Tests.Functions;

public class RealTests
{
    [Fact]
    public void Functions_of_one_argument_match_mpmath_at_every_width() =>
        Assert.Empty(Misses<Scalar>().Concat(Misses<Lanes>()).Concat(Lane.Has512 ? Misses<Lanes512>() : []).ToArray());

    [Theory]
    [InlineData(-2, 3, -8)]
    [InlineData(0, 0, 1)]
    [InlineData(0, 2, 0)]
    [InlineData(1, double.PositiveInfinity, 1)]
    [InlineData(-2, 0.5, double.NaN)]
    public void A_vector_power_handles_bases_that_have_no_logarithm(double x, double y, double power) =>
        Assert.Equal(power, Lane.Of(Real.Pow<Lanes>(x, y), 1));

    [Fact]
    public void Infinite_arguments_give_the_limits()
    {
        const double Infinity = double.PositiveInfinity;
        Assert.Equal((0, 1), (Special.NormalCdf(-Infinity), Special.NormalCdf(Infinity)));
        Assert.Equal((-1, 0), (Special.Erf(-Infinity), Special.Erfc(Infinity)));
        Assert.Equal((-Infinity, 0), (Real.LogNormalCdf<Scalar>(-Infinity).Value, Real.LogNormalCdf<Scalar>(Infinity).Value));
        Assert.Equal((0, Infinity), (Real.NormalHazard<Scalar>(-Infinity).Value, Real.NormalHazard<Scalar>(Infinity).Value));
        Assert.Equal(-Infinity, Real.NormalQuantileFromLog<Scalar>(-Infinity).Value);
        Assert.Equal(Infinity, Real.NormalQuantileFromLog<Scalar>(0).Value);
        Assert.Equal((0, -Infinity), (Real.Log1MExp<Scalar>(-Infinity).Value, Real.Log1MExp<Scalar>(0).Value));
        Assert.Equal((0, Infinity), (Real.Log1PExp<Scalar>(-Infinity).Value, Real.Log1PExp<Scalar>(Infinity).Value));
        Assert.Equal((-Infinity, 3), (Real.LogAddExp<Scalar>(-Infinity, -Infinity).Value, Real.LogAddExp<Scalar>(-Infinity, 3).Value));
    }

    [Fact]
    public void Arguments_outside_the_domain_give_NaN() => Assert.All(
        [Special.LogGamma(-1), Special.GammaP(0, 1), Special.GammaQ(2, -1), Special.GammaP(2, double.NaN), Special.Erf(double.NaN)],
        value => Assert.True(double.IsNaN(value)));

    private static IEnumerable<string> Misses<T>() where T : struct, IReal<T> =>
        from row in ReferenceTable.Read("one-argument.csv")
        let actual = Lane.Of(Evaluate<T>(row.Name, row.Numbers[0]), T.Count - 1)
        where !(Math.Abs(actual - row.Numbers[1]) <= 1e-13 * Math.Abs(row.Numbers[1]))
        select $"{row.Name}({row.Numbers[0]}) {actual / row.Numbers[1] - 1:e1}";

    private static T Evaluate<T>(string name, T x) where T : struct, IReal<T> => name switch
    {
        "NormalCdf" => Real.NormalCdf(x),
        "LogNormalCdf" => Real.LogNormalCdf(x),
        "NormalHazard" => Real.NormalHazard(x),
        "NormalQuantileFromLog" => Real.NormalQuantileFromLog(x),
        "Erf" => Real.Erf(x),
        "Erfc" => Real.Erfc(x),
        "LogGamma" => Real.LogGamma(x),
        "LogGammaRatio1e-09" => Real.LogGammaRatio<T>(x, 1e-9),
        "LogGammaRatio-1.5" => Real.LogGammaRatio<T>(x, -1.5),
        "LogGammaRatio4" => Real.LogGammaRatio<T>(x, 4),
        "Log1PExp" => Real.Log1PExp(x),
        "Log1MExp" => Real.Log1MExp(x),
        "LogExpM1" => Real.LogExpM1(x),
        "Pow2.5" => Real.Pow<T>(x, 2.5),
        _ => Real.Polygamma(name[^1] - '0', x),
    };
}
