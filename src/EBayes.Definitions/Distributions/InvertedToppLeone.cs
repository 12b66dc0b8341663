namespace EBayes.Definitions;

/// <summary>The inverted Topp–Leone distribution, S = ((1 + 2x) / (1 + x)²)^beta.</summary>
/// <remarks>Neither base R nor SciPy has it.</remarks>
[Distribution]
public partial class InvertedToppLeone
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, [Positive] double beta)
        => Pow((1 + 2 * x) / ((1 + x) * (1 + x)), beta);
}
