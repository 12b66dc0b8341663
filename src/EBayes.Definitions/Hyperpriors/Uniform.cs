namespace EBayes.Definitions;

/// <summary>The flat hyperprior.</summary>
[Hyperprior]
public partial class Uniform
{
    /// <summary>The density on (0, 1).</summary>
    public static double Density(double u) => 1;
}
