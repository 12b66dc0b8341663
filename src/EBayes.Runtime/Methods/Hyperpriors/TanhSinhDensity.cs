using EBayes.Functions;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Hyperpriors;

/// <summary>
/// A hyperprior's log density in t, where logit u = π sinh t. There even a density unbounded at an end falls off quickly.
/// </summary>
internal readonly struct TanhSinhDensity(HyperDensity density) : IFunction
{
    /// <summary>Beyond this logit, 1 − u is lost to rounding, so a formula that needs it may give no number.</summary>
    public const double RoundedLogit = 30;

    public static double Logit(double t) => Math.PI * Math.Sinh(t);

    public static double LogU(double logit) => Math.Min(logit, 0) - LogSpace.Log1P(Math.Exp(-Math.Abs(logit)));

    public double At(double t) => InLogit(Logit(t)) + Math.Log(Math.PI * Math.Cosh(t));

    public double InLogit(double logit)
    {
        double logU = LogU(logit), logComplement = LogU(-logit);
        double value = density.Model!.LogDensity(logU, logComplement, density.Constants) + logU + logComplement;
        return value < double.PositiveInfinity || Math.Abs(logit) < RoundedLogit ? value : double.NegativeInfinity;
    }
}
