namespace EBayes.Definitions;

/// <summary>The hyperprior that rises in a straight line from 0 at its lower end.</summary>
[Hyperprior]
public partial class Increasing
{
    /// <summary>The density on (0, 1).</summary>
    public static double Density(double u) => 2 * u;
}
