namespace EBayes.Definitions;

/// <summary>The hazard summed up to the time t: −ln S(t).</summary>
[Target]
public partial class CumulativeHazardTarget
{
    /// <summary>The target, for units with this life.</summary>
    public static double Value(ILife life, double t)
        => -Log(life.Survival(t));
}
