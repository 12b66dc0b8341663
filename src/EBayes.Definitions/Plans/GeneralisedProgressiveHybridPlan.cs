namespace EBayes.Definitions.Plans;

/// <summary>A progressive test that stops at its last failure or at t, whichever is first, but not before the k-th failure.</summary>
public sealed class GeneralisedProgressiveHybridPlan(int k, double t, params int[] removals)
    : CustomPlan(UnitsWith(removals), [k, t, .. removals])
{
    /// <inheritdoc/>
    protected override string? Fault => k < 1 || k > removals.Length ? "k must be from 1 to the number of removals" : null;

    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        for (int i = 0; i < removals.Length && test.Failures == i; i++)
        {
            test.RunUntil(failures: i + 1, time: i < k ? null : t);
            test.Withdraw(removals[i]);
        }
    }
}
