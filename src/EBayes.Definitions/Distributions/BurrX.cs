namespace EBayes.Definitions;

/// <summary>The Burr type X (generalised Rayleigh) distribution, F = (1 − exp(−(rate · x)²))^shape.</summary>
/// <remarks>R: <c>pweibull(x, 2, 1/rate)^shape</c>. SciPy: <c>exponweib(shape, 2, scale=1/rate)</c>.</remarks>
[Distribution]
public partial class BurrX
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, [Positive] double shape, [Positive] double rate)
        => Pow(1 - Exp(-Pow(rate * x, 2)), shape);
}
