namespace EBayes.Definitions;

/// <summary>The Topp–Leone hyperprior, whose CDF is (u(2 − u))^t.</summary>
[Hyperprior]
public partial class ToppLeoneHyperprior
{
    /// <summary>The density on (0, 1).</summary>
    public static double Density(double u, [Positive] double t) => 2 * t * (1 - u) * Pow(u * (2 - u), t - 1);
}
