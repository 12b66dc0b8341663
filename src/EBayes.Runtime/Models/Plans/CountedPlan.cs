using EBayes.Compiled;
using static System.FormattableString;

namespace EBayes.Plans;

/// <summary>The schedule of a plan that sees a set number of failures, and takes a set number of units off at each.</summary>
internal sealed class CountedPlan : Plan
{
    private readonly int[]? removals;
    private readonly int starting;

    /// <param name="word">The plan's word.</param>
    /// <param name="units">The units in all.</param>
    /// <param name="failures">The failures that are seen.</param>
    /// <param name="side">The tail that a removed unit contributes.</param>
    /// <param name="removals">The units removed at each failure, less any that join; null if none leaves before the end.</param>
    public CountedPlan(string word, int units, int failures, Tail side, int[]? removals = null)
        : base(word, units)
    {
        RequireFailures(failures, removals is null ? units : failures);
        (Failures, Side, this.removals) = (failures, side, removals);
        starting = removals is null ? units : (int)removals.Sum(count => count + 1L);
        Sight = ((removals is null ? failures < units : removals.Any(count => count != 0)) ? side.Censored() : Sight.Complete)
            | (removals?.Any(count => count < 0) == true ? Sight.Entrants : Sight.Complete);
    }

    public int Failures { get; }

    /// <summary>The index of the first failure at which units can be censored.</summary>
    public int FirstRemoval => removals is null ? Failures - 1 : 0;

    internal override Tail Side { get; }

    internal override Sight Sight { get; }

    internal override Plan Schedule => this;

    public static CountedPlan WithRemovals(int[] removals)
    {
        string word = "progressive:" + string.Join(',', removals.Select(count => Invariant($"{count}")));
        return removals.Any(count => count < 0)
            ? throw Impossible(word, "a number of removals cannot be negative")
            : new(word, CountUnits(word, removals.Sum(count => count + 1L)), removals.Length, Tail.Survival, removals);
    }

    /// <summary>So many units run, and each that fails is replaced by one of its age. The failures are their k-records.</summary>
    public static CountedPlan WithReplacement(int failures, int running, Tail side)
    {
        string word = Invariant($"{(side == Tail.Cdf ? "lower-" : "")}records:{failures},{running}");
        return new(word, CountUnits(word, failures - 1L + running), failures, side, [.. Enumerable.Repeat(-1, failures - 1), running - 1]);
    }

    public IEnumerable<int> RunningBeforeEachFailure()
    {
        for (int failure = 0, running = starting; failure < Failures; running -= 1 + RemovedAt(failure++))
            yield return running;
    }

    /// <summary>The units censored at the failure with this index.</summary>
    public int RemovedAt(int failure) => removals?[failure] ?? (failure == Failures - 1 ? Units - Failures : 0);

    internal override void RunOn(LifeTest test)
    {
        if (starting != Units)
            test.Start(starting);
        for (int failure = 0; failure < Failures; failure++)
        {
            test.RunUntil(failure + 1);
            if (RemovedAt(failure) < 0)
                test.Admit(-RemovedAt(failure));
            else
                test.Withdraw(RemovedAt(failure));
        }
    }
}
