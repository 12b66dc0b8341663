namespace EBayes.Definitions;

/// <summary>The odds of surviving are multiplied by tilt: S = tilt · S / (1 − (1 − tilt) · S).</summary>
[Family]
public partial class MarshallOlkinFamily
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival(double x, ILife life, [Positive] double tilt)
        => tilt * life.Survival(x) / (1 - (1 - tilt) * life.Survival(x));
}
