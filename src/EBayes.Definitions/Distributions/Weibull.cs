namespace EBayes.Definitions;

/// <summary>The Weibull distribution, S = exp(−(x / scale)^shape).</summary>
/// <remarks>R: <c>pweibull(x, shape, scale)</c>. SciPy: <c>weibull_min(shape, scale=scale)</c>.</remarks>
[Distribution]
public partial class Weibull
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, [Positive] double shape, [Positive] double scale)
        => Exp(-Pow(x / scale, shape));
}
