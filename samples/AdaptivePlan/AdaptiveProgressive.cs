using EBayes;

namespace AdaptivePlan;

/// <summary>
/// A progressive test that stops withdrawing units once it has overrun a deadline, so that the remaining failures come sooner.
/// </summary>
internal sealed class AdaptiveProgressive(int[] removals, double deadline)
    : CustomPlan(FormattableString.Invariant($"adaptive:{deadline},{string.Join(',', removals)}"), removals.Length + removals.Sum())
{
    protected override void Run(LifeTest test)
    {
        // Whatever is still running after the last failure is censored there.
        foreach (int planned in removals)
        {
            if (test.RunToFailure() <= deadline)
                test.Withdraw(planned);
        }
    }
}
