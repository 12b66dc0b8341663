namespace EBayes.Definitions.Plans;

/// <summary>The first m upper records are seen. With k, they are the successive values of the k-th largest so far.</summary>
public sealed class RecordsPlan(int m, int k = 1) : CustomPlan(m - 1L + k, [m, k])
{
    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        // The k largest so far are running. When the least of them is passed, a life that is known to be longer takes its place.
        test.Start(k);
        for (int i = 1; i < m; i++)
        {
            test.RunUntil(failures: i);
            test.Admit(1);
        }

        test.RunUntil(failures: m);
    }
}
