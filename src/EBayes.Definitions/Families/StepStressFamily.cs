namespace EBayes.Definitions;

/// <summary>The stress is raised at a known time, after which units age faster by the factor acceleration.</summary>
[Family]
public partial class StepStressFamily
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival(double x, ILife life, [Positive] double change, [Positive] double acceleration)
        => life.Survival(Min(x, change) + acceleration * Max(x - change, 0));
}
