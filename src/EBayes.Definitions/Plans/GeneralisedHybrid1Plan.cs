namespace EBayes.Definitions.Plans;

/// <summary>The test stops at the r-th failure or at t, whichever is first, but not before the k-th failure.</summary>
public sealed class GeneralisedHybrid1Plan(int n, int k, int r, double t) : CustomPlan(n, [n, k, r, t])
{
    /// <inheritdoc/>
    protected override string? Fault => k > r ? "k cannot exceed r" : null;

    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        test.RunUntil(failures: k);
        test.RunUntil(failures: r, time: t);
    }
}
