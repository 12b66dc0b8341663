namespace EBayes.Definitions.Plans;

/// <summary>At each failure, the next of the removals is the number of running units withdrawn.</summary>
internal sealed class ProgressivePlan(params int[] removals) : CustomPlan(UnitsWith(removals), [.. removals])
{
    protected override void Run(LifeTest test)
    {
        for (int i = 0; i < removals.Length; i++)
        {
            test.RunUntil(failures: i + 1);
            test.Withdraw(removals[i]);
        }
    }
}
