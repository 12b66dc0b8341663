namespace EBayes.Definitions.Plans;

/// <summary>A progressive test of groups of k units, in which a group leaves at its first failure. The removals are groups.</summary>
public sealed class FirstFailurePlan(int k, params int[] removals) : CustomPlan(k * UnitsWith(removals), [k, .. removals])
{
    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        for (int i = 0; i < removals.Length; i++)
        {
            test.RunUntil(failures: i + 1);
            test.Withdraw(k * (removals[i] + 1) - 1);
        }
    }
}
