using EBayes.Compiled;
using static System.FormattableString;

namespace EBayes.Plans;

/// <summary>A plan that stops at a set time, unless that would give too few failures or too many: type I, or hybrid.</summary>
internal sealed class TimedPlan : Plan
{
    public TimedPlan(string word, int units, double time, int? fewest, int? most)
        : base(word, units)
    {
        Require(double.IsFinite(time), "its time must be a finite number");
        RequireFailures(most ?? units);
        RequireFailures(fewest ?? 1);
        (Time, Fewest, Most) = (time, fewest ?? 0, most ?? units);
    }

    public double Time { get; }

    /// <summary>The failures that the test waits for, even past its time.</summary>
    public int Fewest { get; }

    /// <summary>The failures at which the test stops, even before its time.</summary>
    public int Most { get; }

    internal override void Validate(string distribution, Bounds support) =>
        Require(Time > support.Lower, Invariant($"it stops at {Time}, but {distribution} has only times above {support.Lower}"));

    internal override void RunOn(LifeTest test)
    {
        int failures = 0;
        for (; failures < Fewest; failures++)
            test.RunToFailure();
        while (failures < Most && test.RunToFailureBefore(Time))
            failures++;
    }
}
