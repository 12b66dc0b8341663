namespace EBayes.Definitions.Plans;

/// <summary>A progressive test that stops at its last failure or at t, whichever is first.</summary>
public sealed class ProgressiveHybridPlan(double t, params int[] removals) : CustomPlan(UnitsWith(removals), [t, .. removals])
{
    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        for (int i = 0; i < removals.Length && test.Failures == i; i++)
        {
            test.RunUntil(failures: i + 1, time: t);
            test.Withdraw(removals[i]);
        }
    }
}
