namespace EBayes.Definitions;

/// <summary>The prior under which 1/θ is gamma with this shape, and with the scale as its rate.</summary>
[Prior]
public partial class InverseGammaPrior
{
    /// <summary>The density, up to a constant.</summary>
    public static double Density([Positive] double theta, [NonNegative] double shape, [NonNegative] double scale)
        => Pow(theta, -shape - 1) * Exp(-scale / theta);
}
