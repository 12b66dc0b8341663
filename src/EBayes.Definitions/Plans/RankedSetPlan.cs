namespace EBayes.Definitions.Plans;

/// <summary>In each cycle, m sets of m units are ranked, and the i-th smallest of the i-th set is measured.</summary>
public sealed class RankedSetPlan(int m, int cycles) : CustomPlan((long)Min((double)m * m * cycles, long.MaxValue), [m, cycles])
{
    /// <inheritdoc/>
    protected override string? Fault => m < 1 ? "m must be at least 1" : null;

    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        for (int set = 0; set < m * cycles; set++)
        {
            test.Start(m);
            test.SkipToFailure(set % m + 1);
        }
    }
}
