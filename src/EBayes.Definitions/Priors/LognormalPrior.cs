namespace EBayes.Definitions;

/// <summary>The prior under which ln θ is normal, with mean mu and standard deviation sigma.</summary>
[Prior]
public partial class LognormalPrior
{
    /// <summary>The density, up to a constant.</summary>
    public static double Density([Positive] double theta, double mu, [Positive] double sigma)
        => Exp(-Pow((Log(theta) - mu) / sigma, 2) / 2) / theta;
}
