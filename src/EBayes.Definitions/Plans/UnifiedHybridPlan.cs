namespace EBayes.Definitions.Plans;

/// <summary>The test stops at the r-th failure, but not before t1 nor after t2, and in any case waits for the k-th.</summary>
public sealed class UnifiedHybridPlan(int n, int k, int r, double t1, double t2) : CustomPlan(n, [n, k, r, t1, t2])
{
    /// <inheritdoc/>
    protected override string? Fault => k > r ? "k cannot exceed r" : t1 > t2 ? "t1 cannot be after t2" : null;

    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        test.RunUntil(failures: k);
        test.RunUntil(failures: r, time: t2);
        test.RunUntil(time: t1);
    }
}
