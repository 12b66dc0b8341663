namespace EBayes.Definitions;

/// <summary>The chance that all of k units outlive the time t: S(t)^k.</summary>
[Target]
public partial class SeriesTarget
{
    /// <summary>The target, for units with this life.</summary>
    public static double Value(ILife life, double t, [Positive] double k)
        => Pow(life.Survival(t), k);
}
