namespace EBayes.Definitions;

/// <summary>The exponentiated Weibull distribution, F = (1 − exp(−(x / scale)^shape))^power.</summary>
/// <remarks>R: <c>pweibull(x, shape, scale)^power</c>. SciPy: <c>exponweib(power, shape, scale=scale)</c>.</remarks>
[Distribution]
public partial class ExponentiatedWeibull
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, [Positive] double shape, [Positive] double scale, [Positive] double power)
        => Pow(1 - Exp(-Pow(x / scale, shape)), power);
}
