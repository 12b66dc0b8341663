namespace EBayes.Definitions;

/// <summary>The flat prior between two bounds.</summary>
[Prior]
public partial class UniformPrior
{
    /// <summary>The density, up to a constant.</summary>
    public static double Density([Above("lower"), Below("upper")] double theta, double lower, double upper) => 1;
}
