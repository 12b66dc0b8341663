namespace EBayes.Definitions.Plans;

/// <summary>A progressive test that withdraws units only at the failures before t, and the rest at its last failure.</summary>
public sealed class AdaptivePlan(double t, params int[] removals) : CustomPlan(UnitsWith(removals), [t, .. removals])
{
    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        for (int i = 0; i < removals.Length && test.Failures == i; i++)
        {
            test.RunUntil(failures: i + 1, time: t);
            test.Withdraw(test.Failures > i ? removals[i] : 0);
        }

        test.RunUntil(failures: removals.Length);
    }
}
