using System.ComponentModel;
using EBayes.Arithmetic;

namespace EBayes.Compiled;

/// <summary>The functions of <see cref="Real"/> and <see cref="Tails"/> on plain doubles, for generated code that is not generic.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Numerics
{
    /// <summary>ln(1 + x), accurate near 0.</summary>
    public static double Log1P(double x) => Scalar.Log1P(x).Value;

    /// <summary>e^x − 1, accurate near 0.</summary>
    public static double ExpM1(double x) => Scalar.ExpM1(x).Value;

    /// <inheritdoc cref="Real.Sign"/>
    public static double Sign(double x) => Real.Sign<Scalar>(x).Value;

    /// <inheritdoc cref="Real.Log1PExp"/>
    public static double Log1PExp(double x) => Real.Log1PExp<Scalar>(x).Value;

    /// <inheritdoc cref="Real.Log1MExp"/>
    public static double Log1MExp(double x) => Real.Log1MExp<Scalar>(x).Value;

    /// <inheritdoc cref="Real.LogExpM1"/>
    public static double LogExpM1(double x) => Real.LogExpM1<Scalar>(x).Value;

    /// <inheritdoc cref="Real.ExpBeyondLinear"/>
    public static double ExpBeyondLinear(double x) => Real.ExpBeyondLinear<Scalar>(x).Value;

    /// <inheritdoc cref="Real.LogAddExp"/>
    public static double LogAddExp(double a, double b) => Real.LogAddExp<Scalar>(a, b).Value;

    /// <inheritdoc cref="Tails.Logistic"/>
    public static double Logistic(double x) => Tails.Logistic<Scalar>(x).Value;

    /// <inheritdoc cref="Tails.LogLog1PExp"/>
    public static double LogLog1PExp(double x) => Tails.LogLog1PExp<Scalar>(x).Value;

    /// <inheritdoc cref="Tails.LogInverseCloglog"/>
    public static double LogInverseCloglog(double x) => Tails.LogInverseCloglog<Scalar>(x).Value;

    /// <inheritdoc cref="Tails.CloglogOfLog"/>
    public static double CloglogOfLog(double x) => Tails.CloglogOfLog<Scalar>(x).Value;

    /// <inheritdoc cref="Tails.CloglogOfComplement"/>
    public static double CloglogOfComplement(double x) => Tails.CloglogOfComplement<Scalar>(x).Value;

    /// <inheritdoc cref="Tails.CappedExp"/>
    public static double CappedExp(double x) => Tails.CappedExp<Scalar>(x).Value;

    /// <inheritdoc cref="Tails.Acot"/>
    public static double Acot(double x) => Tails.Acot<Scalar>(x).Value;

    /// <inheritdoc cref="Tails.OrLogZero"/>
    public static double OrLogZero(double x) => Tails.OrLogZero<Scalar>(x).Value;

    /// <inheritdoc cref="Real.LogNormalCdf"/>
    public static double LogNormalCdf(double z) => Real.LogNormalCdf<Scalar>(z).Value;

    /// <inheritdoc cref="Real.NormalHazard"/>
    public static double NormalHazard(double z) => Real.NormalHazard<Scalar>(z).Value;

    /// <inheritdoc cref="Real.NormalQuantileFromLog"/>
    public static double NormalQuantileFromLog(double logProbability) => Real.NormalQuantileFromLog<Scalar>(logProbability).Value;

    /// <inheritdoc cref="Real.Polygamma"/>
    public static double Polygamma(int n, double x) => Real.Polygamma<Scalar>(n, x).Value;

    /// <inheritdoc cref="Real.LogGammaRatio"/>
    public static double LogGammaRatio(double a, double d) => Real.LogGammaRatio<Scalar>(a, d).Value;

    /// <inheritdoc cref="Real.LogGammaP"/>
    public static double LogGammaP(double a, double x, int da = 0, int dx = 0) => Real.LogGammaP<Scalar>(a, x, da, dx).Value;

    /// <inheritdoc cref="Real.LogGammaQ"/>
    public static double LogGammaQ(double a, double x, int da = 0, int dx = 0) => Real.LogGammaQ<Scalar>(a, x, da, dx).Value;

    /// <inheritdoc cref="Real.GammaQuantile"/>
    public static double GammaQuantile(double a, double cumulativeHazard) => Real.GammaQuantile<Scalar>(a, cumulativeHazard).Value;
}
