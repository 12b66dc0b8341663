namespace EBayes.Definitions;

/// <summary>The chance that at least one of k units outlives the time t: 1 − F(t)^k.</summary>
[Target]
public partial class ParallelTarget
{
    /// <summary>The target, for units with this life.</summary>
    public static double Value(ILife life, double t, [Positive] double k)
        => 1 - Pow(life.Cdf(t), k);
}
