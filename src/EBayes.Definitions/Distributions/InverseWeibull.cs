namespace EBayes.Definitions;

/// <summary>The inverse Weibull (Fréchet) distribution, F = exp(−(scale / x)^shape).</summary>
/// <remarks>R: <c>actuar::pinvweibull(x, shape, scale = scale)</c>. SciPy: <c>invweibull(shape, scale=scale)</c>.</remarks>
[Distribution]
public partial class InverseWeibull
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, [Positive] double shape, [Positive] double scale)
        => Exp(-Pow(scale / x, shape));
}
