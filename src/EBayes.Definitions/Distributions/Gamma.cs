namespace EBayes.Definitions;

/// <summary>The gamma distribution, with mean shape / rate.</summary>
/// <remarks>R: <c>pgamma(x, shape, rate)</c>. SciPy: <c>gamma(shape, scale=1/rate)</c>.</remarks>
[Distribution]
public partial class Gamma
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, [Positive] double shape, [Positive] double rate)
        => Special.GammaP(shape, rate * x);
}
