namespace EBayes.Definitions;

/// <summary>The inverse Lomax distribution, F = (1 + beta / x)^−alpha.</summary>
/// <remarks>R: <c>actuar::pinvpareto(x, alpha, beta)</c>. SciPy: <c>burr(1, alpha, scale=beta)</c>.</remarks>
[Distribution]
public partial class InverseLomax
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, [Positive] double alpha, [Positive] double beta)
        => Pow(1 + beta / x, -alpha);
}
