namespace EBayes.Definitions;

/// <summary>The normal prior with a mean and a standard deviation.</summary>
[Prior]
public partial class NormalPrior
{
    /// <summary>The density, up to a constant.</summary>
    public static double Density(double theta, double mean, [Positive] double sd) => Exp(-Pow((theta - mean) / sd, 2) / 2);
}
