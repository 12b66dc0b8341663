namespace EBayes.Definitions;

/// <summary>The gamma prior with a shape and a rate; its mean is shape/rate. gamma:0,0 is the improper 1/θ.</summary>
[Prior]
public partial class GammaPrior
{
    /// <summary>The density, up to a constant.</summary>
    public static double Density([Positive] double theta, [NonNegative] double shape, [NonNegative] double rate)
        => Pow(theta, shape - 1) * Exp(-rate * theta);
}
