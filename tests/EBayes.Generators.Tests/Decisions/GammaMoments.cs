using EBayes.Arithmetic;
using EBayes.Compiled;
using static MathNet.Numerics.SpecialFunctions;

namespace EBayes.Generators.Tests.Decisions;

/// <summary>Feeds a loss's rule the textbook moments of a gamma distribution.</summary>
internal static class GammaMoments
{
    public static double Rule(LossModel model, double shape, double rate, params double[] constants)
    {
        Assert.Equal(RuleKind.Moments, model.Rule);
        Scalar[] moments = [.. Enumerable.Range(0, model.MomentCount).Select(i => (Scalar)Mean(model.Moment(i, constants), shape, rate))];
        return model.Kernel<Scalar>().Rule(moments, [.. moments.Select(moment => Scalar.Log(Scalar.Abs(moment)))], constants).Value;
    }

    private static double Mean(Moment moment, double shape, double rate)
    {
        (double a, double b) = (shape + moment.Power, rate - moment.Rate);
        double meanLog = DiGamma(a) - Math.Log(b);
        double logs = moment.Logs switch { 0 => 1, 1 => meanLog, _ => meanLog * meanLog + Trigamma(a) };
        return Gamma(a) / Gamma(shape) * Math.Pow(rate, shape) / Math.Pow(b, a) * logs;
    }

    private static double Trigamma(double x) => x < 1000 ? 1 / (x * x) + Trigamma(x + 1) : (1 + (0.5 + 1 / (6 * x)) / x) / x;
}
