namespace EBayes.Definitions;

/// <summary>A share of the units never fails: S = cured + (1 − cured) · S.</summary>
[Family]
public partial class CureFamily
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival(double x, ILife life, [UnitInterval] double cured)
        => cured + (1 - cured) * life.Survival(x);
}
