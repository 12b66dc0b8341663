namespace EBayes.Definitions;

/// <summary>The Rayleigh distribution, S = exp(−x² / (2 sigma²)).</summary>
/// <remarks>R: <c>pweibull(x, 2, sigma * sqrt(2))</c>. SciPy: <c>rayleigh(scale=sigma)</c>.</remarks>
[Distribution]
public partial class Rayleigh
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, [Positive] double sigma)
        => Exp(-x * x / (2 * sigma * sigma));
}
