namespace EBayes.Definitions;

/// <summary>Stacy's generalised gamma distribution: the Weibull at k = 1, and the gamma at shape = 1.</summary>
/// <remarks>R: <c>flexsurv::pgengamma.orig(x, shape, scale, k)</c>. SciPy: <c>gengamma(k, shape, scale=scale)</c>.</remarks>
[Distribution]
public partial class GeneralisedGamma
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, [Positive] double shape, [Positive] double scale, [Positive] double k)
        => Special.GammaP(k, Pow(x / scale, shape));
}
