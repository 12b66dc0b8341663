using EBayes.Compiled;
using EBayes.Models;
using EBayes.Targets;

namespace EBayes.Structured;

/// <summary>The chance that a unit of one group outlasts a unit of another: stress–strength reliability.</summary>
internal sealed record ExceedsTarget(string Word, UseCondition Condition, int Longer, int Shorter) : Target(Word)
{
    public override TargetFunction Bind(Model model)
    {
        int causes = ((StructuredModel)model).Structure.Causes;
        int[] lives = [.. Enumerable.Range(Shorter * causes, causes), .. Enumerable.Range(Longer * causes, causes)];
        DistributionModel unit = SeriesDistribution.Of(model.Distribution, causes);
        return PlacedFunction.Of(this, (StructuredModel)model, Condition, lives, _ => new FirstFailureFunction(this, unit, 2, 0));
    }
}
