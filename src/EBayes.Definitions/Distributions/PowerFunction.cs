namespace EBayes.Definitions;

/// <summary>The power function distribution, F = (x / scale)^shape for x below scale.</summary>
/// <remarks>R: <c>pbeta(x / scale, shape, 1)</c>. SciPy: <c>powerlaw(shape, scale=scale)</c>.</remarks>
[Distribution]
public partial class PowerFunction
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive, Below("scale")] double x, [Positive] double shape, [Positive] double scale)
        => Pow(x / scale, shape);
}
