namespace EBayes.Definitions;

/// <summary>The Burr type III distribution, F = (1 + x^−c)^−k.</summary>
/// <remarks>R: <c>actuar::pinvburr(x, k, c)</c>. SciPy: <c>burr(c, k)</c>.</remarks>
[Distribution]
public partial class BurrIii
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, [Positive] double c, [Positive] double k)
        => Pow(1 + Pow(x, -c), -k);
}
