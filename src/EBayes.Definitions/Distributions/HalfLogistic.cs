namespace EBayes.Definitions;

/// <summary>The half-logistic distribution, S = 2 / (1 + exp(x / scale)).</summary>
/// <remarks>R: <c>2 * plogis(x, 0, scale) - 1</c>. SciPy: <c>halflogistic(scale=scale)</c>.</remarks>
[Distribution]
public partial class HalfLogistic
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, [Positive] double scale)
        => 2 / (1 + Exp(x / scale));
}
