namespace EBayes.Definitions;

/// <summary>The generalised extreme value distribution of maxima: Gumbel's at xi = 0, and otherwise with one end.</summary>
/// <remarks>R: <c>evd::pgev(x, mu, sigma, xi)</c>. SciPy: <c>genextreme(-xi, mu, sigma)</c>.</remarks>
[Distribution]
public partial class GeneralisedExtremeValue
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf(double x, double mu, [Positive] double sigma, double xi)
        => Exp(-Pow(1 + xi * (x - mu) / sigma, -1 / xi));
}
