using EBayes.Plans;
using static System.FormattableString;

namespace EBayes;

/// <summary>How a life test is run and censored. To add a plan of your own, derive from <see cref="CustomPlan"/>.</summary>
public abstract class Plan
{
    /// <summary>The most failures that a sample may hold.</summary>
    internal const int MostFailures = 10_000_000;

    internal const string SomeUnit = "it needs at least one unit";
    internal const string SomeFailure = "it must wait for at least one failure";
    internal const string FiniteTime = "its time must be a finite number";

    private protected Plan(string word, int units) => (Word, Units) = (word, CountUnits(word, units));

    private protected Plan(long units, Func<Type, string> word) => Units = CountUnits(Word = word(GetType()), units);

    /// <summary>The plan as a study file writes it. With the seed, it keys the random streams.</summary>
    public string Word { get; }

    /// <summary>The number of units put on test.</summary>
    public int Units { get; }

    /// <summary>What a censored unit contributes to the likelihood: S if it outlives the test, F if it failed unseen.</summary>
    internal virtual Compiled.Tail Side => Compiled.Tail.Survival;

    /// <summary>What its samples may hold.</summary>
    internal virtual Sight Sight => Sight.Anything;

    /// <summary>Whether it sees the exact value of every unit.</summary>
    internal virtual bool IsUncensored => Sight == Sight.Complete;

    /// <summary>Whether it is known to add units as it goes.</summary>
    internal virtual bool AdmitsUnits => (Sight & Sight.Entrants) != 0;

    /// <summary>Whether it is known to run one set of units after another, and so to leave none of them running.</summary>
    internal virtual bool RunsInSets => Sight != Sight.Anything && (Sight & Sight.Sets) != 0;

    /// <summary>The <see cref="CountedPlan"/> or <see cref="TimedPlan"/> with the same steps, if there is one.</summary>
    internal virtual Plan? Schedule => null;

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
    public static Plan TypeI(int units, double time) => new TimedPlan(Invariant($"type1:{units},{time}"), units, new Stage(units, time));

    /// <summary>The test stops at a set number of failures or at a set time, whichever comes first.</summary>
    public static Plan HybridI(int units, int failures, double time) =>
        new TimedPlan(Invariant($"hybrid1:{units},{failures},{time}"), units, new Stage(failures, time));

    /// <summary>The test stops at a set number of failures or at a set time, whichever comes last.</summary>
    public static Plan HybridII(int units, int failures, double time) =>
        new TimedPlan(Invariant($"hybrid2:{units},{failures},{time}"), units, new(failures, null), new(units, time));

    /// <summary>The plan's <see cref="Word"/>.</summary>
    public override string ToString() => Word;

    /// <exception cref="EBayesException">The plan cannot be run on a distribution with this support.</exception>
    internal virtual void Validate(string distribution, Compiled.Bounds support)
    {
    }

    /// <summary>Runs one test step by step. The random samples of a schedule are drawn faster by a batch sampler.</summary>
    internal abstract void RunOn(LifeTest test);

    internal static EBayesException Impossible(string word, string reason) => new($"The plan {word} is impossible: {reason}.");

    internal void Require(bool holds, string reason)
    {
        if (!holds)
            throw Impossible(Word, reason);
    }

    internal void RequireFailures(int failures, long units)
    {
        Require(failures >= 1, SomeFailure);
        if (failures > units)
            throw Impossible(Word, Invariant($"{units} units cannot give {failures} failures"));
        if (failures > MostFailures)
            throw Impossible(Word, Invariant($"a sample may hold at most {MostFailures:N0} failures"));
    }

    private protected static int CountUnits(string word, long units) => units < 1 ? throw Impossible(word, SomeUnit)
        : units > int.MaxValue ? throw Impossible(word, Invariant($"a test may hold at most {int.MaxValue:N0} units"))
        : (int)units;

    private protected void RequireTimes(IEnumerable<Stage> stages, string distribution, Compiled.Bounds support)
    {
        if (stages.FirstOrDefault(stage => stage.Time <= support.Lower).Time is { } time)
            throw Impossible(Word, Invariant($"it stops at {time}, but {distribution} has only times above {support.Lower}"));
    }
}
