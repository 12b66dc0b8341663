namespace EBayes.Definitions;

/// <summary>Each unit comes from one of two populations: S = weight · S₁ + (1 − weight) · S₂.</summary>
[Family]
public partial class MixtureFamily
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival(double x, ILife first, ILife second, [UnitInterval] double weight)
        => weight * first.Survival(x) + (1 - weight) * second.Survival(x);
}
