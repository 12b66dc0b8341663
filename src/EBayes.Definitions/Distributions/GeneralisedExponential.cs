namespace EBayes.Definitions;

/// <summary>The generalised (exponentiated) exponential distribution, F = (1 − exp(−rate · x))^shape.</summary>
/// <remarks>R: <c>pexp(x, rate)^shape</c>. SciPy: <c>exponweib(shape, 1, scale=1/rate)</c>.</remarks>
[Distribution]
public partial class GeneralisedExponential
{
    /// <summary>The chance of failing by x.</summary>
    public static double Cdf([Positive] double x, [Positive] double shape, [Positive] double rate)
        => Pow(1 - Exp(-rate * x), shape);
}
