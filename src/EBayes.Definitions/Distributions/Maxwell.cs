namespace EBayes.Definitions;

/// <summary>The Maxwell distribution: the length of three independent normal components, each with standard deviation scale.</summary>
/// <remarks>R: <c>pchisq((x / scale)^2, 3)</c>. SciPy: <c>maxwell(scale=scale)</c>.</remarks>
[Distribution]
public partial class Maxwell
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, [Positive] double scale)
        => Special.GammaP(1.5, x * x / (2 * scale * scale));
}
