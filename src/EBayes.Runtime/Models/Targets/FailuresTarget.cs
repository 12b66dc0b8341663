using EBayes.Models;

namespace EBayes.Targets;

/// <summary>How many of the units still running fail within a further time. It is random, so it is predicted and not estimated.</summary>
internal sealed record FailuresTarget(string Word, double Horizon) : Target(Word)
{
    /// <summary>The further time from which failures are counted.</summary>
    public double From { get; init; }

    public override bool IsRandom => true;

    public override TargetFunction Bind(Model model) =>
        throw new EBayesException($"{Word} is a prediction about the units of one sample, so only a fit can give it.");
}
