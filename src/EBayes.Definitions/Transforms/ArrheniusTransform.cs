namespace EBayes.Definitions;

/// <summary>11604.518 / (celsius + 273.15), whose coefficient is an activation energy in eV.</summary>
[Transform]
public partial class ArrheniusTransform
{
    /// <summary>The term for one unit.</summary>
    public static double Term(double celsius) => 11604.518 / (celsius + 273.15);
}
