namespace EBayes.Definitions;

/// <summary>The Kumaraswamy distribution on (0, 1), S = (1 − x^a)^b.</summary>
/// <remarks>R: <c>pbeta(x^a, 1, b)</c>. SciPy: <c>beta(1, b).cdf(x**a)</c>.</remarks>
[Distribution]
public partial class Kumaraswamy
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([UnitInterval] double x, [Positive] double a, [Positive] double b)
        => Pow(1 - Pow(x, a), b);
}
