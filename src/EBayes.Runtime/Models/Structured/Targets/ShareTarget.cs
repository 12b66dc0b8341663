using EBayes.Models;
using EBayes.Targets;

namespace EBayes.Structured;

/// <summary>The share of units that would fail by one cause, if all ran until they failed.</summary>
internal sealed record ShareTarget(string Word, UseCondition Condition, int Group, int Cause) : Target(Word)
{
    public override TargetFunction Bind(Model model)
    {
        int causes = ((StructuredModel)model).Structure.Causes;
        int[] lives = [.. Enumerable.Range(Group * causes, causes)];
        return PlacedFunction.Of(this, (StructuredModel)model, Condition, lives, _ =>
            new FirstFailureFunction(this, model.Distribution, causes, Cause));
    }
}
