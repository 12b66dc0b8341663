namespace EBayes.Definitions.Plans;

/// <summary>Each unit is censored at a time of its own, which is exponential with this rate.</summary>
public sealed class RandomPlan(int n, double rate) : CustomPlan(n, [n, rate])
{
    /// <inheritdoc/>
    protected override string? Fault => rate > 0 && double.IsFinite(rate) ? null : "the rate must be a finite number above 0";

    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        while (test.Running > 0)
        {
            // Exponential times have no memory, so the first of those that are left is drawn afresh at each step.
            double censoring = Max(0, test.Time) - Log(test.NextUniform()) / (rate * test.Running);
            if (!test.RunToFailureBefore(censoring))
                test.Withdraw(1);
        }
    }
}
