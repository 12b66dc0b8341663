namespace EBayes.Definitions;

/// <summary>The beta prior on (0, 1); its mean is u/(u + v).</summary>
[Prior]
public partial class BetaPrior
{
    /// <summary>The density, up to a constant.</summary>
    public static double Density([UnitInterval] double theta, [Positive] double u, [Positive] double v)
        => Pow(theta, u - 1) * Pow(1 - theta, v - 1);
}
