using EBayes.Models;

namespace EBayes.Targets;

/// <summary>How many of the units still running fail within a further time.</summary>
internal sealed record FailuresTarget(string Word, double Horizon) : RandomTarget(Word)
{
    /// <summary>The further time from which failures are counted.</summary>
    public double From { get; init; }

    public override bool IsOfRunningUnits => true;

    public override TargetFunction Bind(Model model) => new FutureFailures(this, model);
}
