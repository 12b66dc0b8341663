namespace EBayes.Definitions.Plans;

/// <summary>The test stops at the m-th failure. At each before it, every unit that can be spared is withdrawn with the chance p.</summary>
public sealed class BinomialRemovalsPlan(int n, int m, double p) : CustomPlan(n, [n, m, p])
{
    /// <inheritdoc/>
    protected override string? Fault => m > Units ? "m cannot exceed n" : p is >= 0 and <= 1 ? null : "p must be from 0 to 1";

    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        for (int i = 1; i < m; i++)
        {
            test.RunUntil(failures: i);
            for (int spare = test.Running - (m - i); spare > 0; spare--)
                test.Withdraw(test.NextUniform() < p ? 1 : 0);
        }

        test.RunUntil(failures: m);
    }
}
