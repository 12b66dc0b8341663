using EBayes.Plans;
using static System.FormattableString;

namespace EBayes;

/// <summary>How a life test is run and censored. To add a plan of your own, derive from <see cref="CustomPlan"/>.</summary>
public abstract class Plan
{
    /// <summary>The most failures that a sample may hold.</summary>
    internal const int MostFailures = 10_000_000;

    private protected Plan(string word, int units)
    {
        (Word, Units) = (word, units);
        Require(units >= 1, "it needs at least one unit");
    }

    /// <summary>The plan as a study file writes it. With the seed, it keys the random streams.</summary>
    public string Word { get; }

    /// <summary>The number of units put on test.</summary>
    public int Units { get; }

    /// <summary>What a censored unit contributes to the likelihood: S if it outlives the test, F if it failed unseen.</summary>
    internal virtual Compiled.Tail Side => Compiled.Tail.Survival;

    /// <summary>Every unit runs until it fails.</summary>
    public static Plan Complete(int units) => new CountedPlan(Invariant($"complete:{units}"), units, units, Compiled.Tail.Survival);

    /// <summary>The test stops at a set number of failures.</summary>
    public static Plan TypeII(int units, int failures) =>
        new CountedPlan(Invariant($"type2:{units},{failures}"), units, failures, Compiled.Tail.Survival);

    /// <summary>Only a set number of the longest lives are seen.</summary>
    public static Plan LeftTypeII(int units, int failures) =>
        new CountedPlan(Invariant($"left-type2:{units},{failures}"), units, failures, Compiled.Tail.Cdf);

    /// <summary>At each failure, a set number of the units still running are withdrawn.</summary>
    public static Plan Progressive(params ReadOnlySpan<int> removals) => CountedPlan.WithRemovals(removals.ToArray());

    /// <summary>The test stops at a set time.</summary>
    public static Plan TypeI(int units, double time) => new TimedPlan(Invariant($"type1:{units},{time}"), units, time, null, null);

    /// <summary>The test stops at a set number of failures or at a set time, whichever comes first.</summary>
    public static Plan HybridI(int units, int failures, double time) =>
        new TimedPlan(Invariant($"hybrid1:{units},{failures},{time}"), units, time, null, failures);

    /// <summary>The test stops at a set number of failures or at a set time, whichever comes last.</summary>
    public static Plan HybridII(int units, int failures, double time) =>
        new TimedPlan(Invariant($"hybrid2:{units},{failures},{time}"), units, time, failures, null);

    /// <summary>The plan's <see cref="Word"/>.</summary>
    public override string ToString() => Word;

    /// <exception cref="EBayesException">The plan cannot be run on a distribution with this support.</exception>
    internal virtual void Validate(string distribution, Compiled.Bounds support)
    {
    }

    /// <summary>Runs one test step by step. A built-in plan's random samples are drawn faster by a batch sampler.</summary>
    internal abstract void RunOn(LifeTest test);

    private protected void Require(bool holds, string reason)
    {
        if (!holds)
            throw new EBayesException($"The plan {Word} is impossible: {reason}.");
    }

    private protected void RequireFailures(int failures)
    {
        Require(failures >= 1, "it must wait for at least one failure");
        Require(failures <= Units, Invariant($"{Units} units cannot give {failures} failures"));
        Require(failures <= MostFailures, Invariant($"a sample may hold at most {MostFailures:N0} failures"));
    }
}
