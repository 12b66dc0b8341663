namespace EBayes.Definitions;

/// <summary>The Gumbel type II distribution, F = exp(−beta · x^−alpha).</summary>
/// <remarks>
/// R: <c>actuar::pinvweibull(x, alpha, scale = beta^(1/alpha))</c>. SciPy: <c>invweibull(alpha, scale=beta**(1/alpha))</c>.
/// </remarks>
[Distribution]
public partial class GumbelType2
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, [Positive] double alpha, [Positive] double beta)
        => Exp(-beta * Pow(x, -alpha));
}
