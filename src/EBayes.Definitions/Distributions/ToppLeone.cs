namespace EBayes.Definitions;

/// <summary>The Topp–Leone distribution on (0, 1), F = (x · (2 − x))^shape.</summary>
/// <remarks>R: <c>pbeta(x * (2 - x), shape, 1)</c>. SciPy: <c>powerlaw(shape).cdf(x*(2-x))</c>.</remarks>
[Distribution]
public partial class ToppLeone
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([UnitInterval] double x, [Positive] double shape)
        => Pow(x * (2 - x), shape);
}
