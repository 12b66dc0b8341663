namespace EBayes.Definitions;

/// <summary>The Chen distribution, S = exp(lambda · (1 − exp(x^beta))), whose hazard is a bathtub for beta below 1.</summary>
/// <remarks>Neither base R nor SciPy has it.</remarks>
[Distribution]
public partial class Chen
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, [Positive] double beta, [Positive] double lambda)
        => Exp(lambda * (1 - Exp(Pow(x, beta))));
}
