namespace EBayes.Definitions.Plans;

/// <summary>Only the failures from the r-th to the s-th are seen. The earlier ones are left-censored at the r-th.</summary>
public sealed class DoublyPlan(int n, int r, int s) : CustomPlan(n, [n, r, s])
{
    /// <inheritdoc/>
    protected override string? Fault => r < 1 || r > s ? "r must be from 1 to s" : s > Units ? "s cannot exceed n" : null;

    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        test.SkipToFailure(r);
        test.RunUntil(failures: s);
    }
}
