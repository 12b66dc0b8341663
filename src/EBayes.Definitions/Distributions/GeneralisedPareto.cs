namespace EBayes.Definitions;

/// <summary>The generalised Pareto distribution: the exponential at xi = 0, and with an upper end where xi is below 0.</summary>
/// <remarks>R: <c>evd::pgpd(x, 0, sigma, xi)</c>. SciPy: <c>genpareto(xi, scale=sigma)</c>.</remarks>
[Distribution]
public partial class GeneralisedPareto
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, [Positive] double sigma, double xi)
        => Pow(1 + xi * x / sigma, -1 / xi);
}
