using EBayes;

namespace AdaptivePlan;

/// <summary>A progressive test that withdraws no more units after t1, and stops at t2 at the latest.</summary>
internal sealed class ImprovedAdaptivePlan(double t1, double t2, params int[] removals)
    : CustomPlan(UnitsWith(removals), [t1, t2, .. removals])
{
    protected override string? Fault => t1 > t2 ? "t1 cannot be after t2" : null;

    protected override void Run(LifeTest test)
    {
        // Whatever is still running at the end is censored there.
        for (int i = 0; i < removals.Length && test.RunToFailureBefore(t2); i++)
        {
            if (test.Time < t1)
                test.Withdraw(removals[i]);
        }
    }
}
