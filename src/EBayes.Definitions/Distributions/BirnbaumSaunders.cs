namespace EBayes.Definitions;

/// <summary>The Birnbaum–Saunders (fatigue life) distribution, F = Φ((√(x / scale) − √(scale / x)) / shape).</summary>
/// <remarks>R: <c>VGAM::pbisa(x, scale, shape)</c>. SciPy: <c>fatiguelife(shape, scale=scale)</c>.</remarks>
[Distribution]
public partial class BirnbaumSaunders
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, [Positive] double shape, [Positive] double scale)
        => Special.NormalCdf((Sqrt(x / scale) - Sqrt(scale / x)) / shape);
}
