namespace EBayes.Definitions;

/// <summary>The exponential distribution, S = exp(−rate · x): a constant hazard.</summary>
/// <remarks>R: <c>pexp(x, rate)</c>. SciPy: <c>expon(scale=1/rate)</c>.</remarks>
[Distribution]
public partial class Exponential
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, [Positive] double rate)
        => Exp(-rate * x);
}
