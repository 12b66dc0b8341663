namespace EBayes.Definitions;

/// <summary>No unit fails before a threshold: S(x − threshold).</summary>
[Family]
public partial class ShiftedFamily
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival(double x, ILife life, double threshold)
        => life.Survival(x - threshold);
}
