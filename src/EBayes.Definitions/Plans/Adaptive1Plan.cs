namespace EBayes.Definitions.Plans;

/// <summary>A progressive test that makes all its removals but the last, and stops at t however many have failed.</summary>
public sealed class Adaptive1Plan(double t, params int[] removals) : CustomPlan(UnitsWith(removals), [t, .. removals])
{
    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        for (int i = 0; i < removals.Length - 1 && test.Failures == i; i++)
        {
            test.RunUntil(failures: i + 1, time: t);
            test.Withdraw(removals[i]);
        }

        test.RunUntil(time: t);
    }
}
