namespace EBayes.Definitions;

/// <summary>The hyperprior that falls in a straight line to 0 at its upper end.</summary>
[Hyperprior]
public partial class Decreasing
{
    /// <summary>The density on (0, 1).</summary>
    public static double Density(double u) => 2 * (1 - u);
}
