using EBayes.Arithmetic;
using EBayes.Functions;

namespace EBayes;

/// <summary>The special functions that a declaration may call. Outside its domain, each gives NaN.</summary>
public static class Special
{
    /// <summary>Φ(z), the CDF of the standard normal distribution.</summary>
    public static double NormalCdf(double z) => StandardNormal.Cdf<Scalar>(z).Value;

    /// <summary>The error function.</summary>
    public static double Erf(double x) => StandardNormal.Erf<Scalar>(x).Value;

    /// <summary>1 − erf(x), accurate also where it is small.</summary>
    public static double Erfc(double x) => StandardNormal.Erfc<Scalar>(x).Value;

    /// <summary>ln Γ(a), for a above 0.</summary>
    public static double LogGamma(double a) => GammaFunction.Log(a);

    /// <summary>k!, which is Γ(k + 1).</summary>
    public static double Factorial(double k) => Math.Exp(LogGamma(k + 1));

    /// <summary>The binomial coefficient n! / (k! (n − k)!), for k from 0 to n.</summary>
    public static double Choose(double n, double k) => Math.Exp(LogGamma(n + 1) - LogGamma(k + 1) - LogGamma(n - k + 1));

    /// <summary>The regularised lower incomplete gamma function: the CDF at x of a gamma distribution with shape a and rate 1.</summary>
    public static double GammaP(double a, double x) => Math.Exp(IncompleteGamma.LogTail(a, x, upper: false).Log.Value);

    /// <summary>1 − P(a, x), accurate also where it is small.</summary>
    public static double GammaQ(double a, double x) => Math.Exp(IncompleteGamma.LogTail(a, x, upper: true).Log.Value);
}
