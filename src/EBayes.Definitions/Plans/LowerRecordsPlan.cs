namespace EBayes.Definitions.Plans;

/// <summary>The first m lower records are seen. With k, they are the successive values of the k-th smallest so far.</summary>
public sealed class LowerRecordsPlan(int m, int k = 1) : CustomPlan(m - 1L + k, [m, k])
{
    /// <inheritdoc/>
    protected override bool RunsBackward => true;

    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        // The k smallest so far are running. When the greatest is passed, a life that is known to be shorter takes its place.
        test.Start(k);
        for (int i = 1; i < m; i++)
        {
            test.RunUntil(failures: i);
            test.Admit(1);
        }

        test.RunUntil(failures: m);
    }
}
