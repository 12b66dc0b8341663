using EBayes.Models;
using EBayes.Targets;

namespace EBayes.Structured;

/// <summary>A target of one distribution, for a unit with given covariates.</summary>
/// <param name="Inner">The target, in the distribution's own parameters.</param>
/// <param name="Condition">The covariates.</param>
/// <param name="Group">The unit's group.</param>
/// <param name="Cause">The cause that acts alone, or −1 for the whole unit.</param>
internal sealed record LocatedTarget(Target Inner, UseCondition Condition, int Group, int Cause) : Target(Inner.Word)
{
    public override double? Time => Inner.Time;

    public override bool IsRandom => Inner.IsRandom;

    public override Target Following(CurrentSample sample) => IsRandom ? this with { Inner = Inner.Following(sample) } : this;

    public override TargetFunction Bind(Model model)
    {
        int causes = ((StructuredModel)model).Structure.Causes;
        int[] lives = Cause >= 0 ? [Group * causes + Cause] : [.. Enumerable.Range(Group * causes, causes)];
        return Inner is OrderTarget order
            ? new FutureTime(this, order, model, PlacedFunction.Place((StructuredModel)model, Condition, lives))
            : PlacedFunction.Of(this, (StructuredModel)model, Condition, lives, Inner.Bind);
    }
}
