namespace EBayes.Definitions;

/// <summary>A unit fails from the first of two causes, which were not recorded: S = S₁ · S₂.</summary>
[Family]
public partial class SeriesFamily
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival(double x, ILife first, ILife second)
        => first.Survival(x) * second.Survival(x);
}
