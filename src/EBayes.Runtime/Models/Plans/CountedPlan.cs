using EBayes.Compiled;
using static System.FormattableString;

namespace EBayes.Plans;

/// <summary>A plan that sees a set number of failures: complete, type II from either end, or progressive.</summary>
internal sealed class CountedPlan : Plan
{
    private readonly int[]? removals;

    public CountedPlan(string word, int units, int failures, Tail side, int[]? removals = null)
        : base(word, units)
    {
        RequireFailures(failures);
        (Failures, Side, this.removals) = (failures, side, removals);
    }

    public int Failures { get; }

    public bool IsComplete => Failures == Units;

    /// <summary>The index of the first failure at which units can be censored.</summary>
    public int FirstRemoval => removals is null ? Failures - 1 : 0;

    internal override Tail Side { get; }

    public static CountedPlan WithRemovals(int[] removals)
    {
        string word = "progressive:" + string.Join(',', removals.Select(count => Invariant($"{count}")));
        long units = removals.Sum(count => count + 1L);
        if (removals.Any(count => count < 0))
            throw new EBayesException($"The plan {word} is impossible: a number of removals cannot be negative.");
        if (units > int.MaxValue)
            throw new EBayesException(Invariant($"The plan {word} is impossible: a test may hold at most {int.MaxValue:N0} units."));
        return new CountedPlan(word, (int)units, removals.Length, Tail.Survival, removals);
    }

    public IEnumerable<int> RunningBeforeEachFailure()
    {
        for (int failure = 0, running = Units; failure < Failures; running -= 1 + RemovedAt(failure++))
            yield return running;
    }

    /// <summary>The units censored at the failure with this index.</summary>
    public int RemovedAt(int failure) => removals?[failure] ?? (failure == Failures - 1 ? Units - Failures : 0);

    internal override void RunOn(LifeTest test)
    {
        for (int failure = 0; failure < Failures; failure++)
        {
            test.RunToFailure();
            test.Withdraw(RemovedAt(failure));
        }
    }
}
