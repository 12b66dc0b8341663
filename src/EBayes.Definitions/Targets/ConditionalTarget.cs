namespace EBayes.Definitions;

/// <summary>The chance that a unit of this age outlives t more: S(age + t) / S(age).</summary>
[Target]
public partial class ConditionalTarget
{
    /// <summary>The target, for units with this life.</summary>
    public static double Value(ILife life, double age, [Positive] double t)
        => life.Survival(age + t) / life.Survival(age);
}
