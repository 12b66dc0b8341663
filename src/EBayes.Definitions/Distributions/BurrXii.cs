namespace EBayes.Definitions;

/// <summary>The Burr type XII distribution, S = (1 + x^c)^−k.</summary>
/// <remarks>R: <c>actuar::pburr(x, k, c)</c>. SciPy: <c>burr12(c, k)</c>.</remarks>
[Distribution]
public partial class BurrXii
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, [Positive] double c, [Positive] double k)
        => Pow(1 + Pow(x, c), -k);
}
