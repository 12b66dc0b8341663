using EBayes.Compiled;
using EBayes.Models;

namespace EBayes.Targets;

/// <summary>The time of the failure with some rank, among new units or among those still running.</summary>
/// <param name="Word">The word as typed.</param>
/// <param name="Rank">1 for the first failure.</param>
/// <param name="Units">The number of new units; null for those still running.</param>
internal sealed record OrderTarget(string Word, long Rank, long? Units) : RandomTarget(Word)
{
    public override bool IsOfRunningUnits => Units is null;

    public EBayesException NotForCounts(DistributionModel distribution) =>
        new($"{Word} is the time of a failure, but {distribution.Word} is a distribution of counts.");

    public override TargetFunction Bind(Model model) => new FutureTime(this, model);
}
