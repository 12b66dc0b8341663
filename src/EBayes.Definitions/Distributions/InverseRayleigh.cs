namespace EBayes.Definitions;

/// <summary>The inverse Rayleigh distribution, F = exp(−theta / x²).</summary>
/// <remarks>R: <c>actuar::pinvweibull(x, 2, scale = sqrt(theta))</c>. SciPy: <c>invweibull(2, scale=sqrt(theta))</c>.</remarks>
[Distribution]
public partial class InverseRayleigh
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, [Positive] double theta)
        => Exp(-theta / (x * x));
}
