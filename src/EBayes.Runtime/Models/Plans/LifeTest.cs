using EBayes.Compiled;
using EBayes.Plans;
using static System.FormattableString;

namespace EBayes;

/// <summary>A simulated life test in progress, which a <see cref="CustomPlan"/> steers.</summary>
public sealed class LifeTest
{
    private readonly Bench bench;

    internal LifeTest(Bench bench) => this.bench = bench;

    /// <summary>The time reached; −∞ before anything has happened.</summary>
    public double Time => bench.Time;

    /// <summary>The number of units still running.</summary>
    public int Running => bench.Running;

    /// <summary>The number of units that have failed, seen or not, since the test or its last <see cref="Start"/>.</summary>
    public int Failures => bench.Failures;

    /// <summary>Records each failure until there are so many in all, or until a time, whichever comes first.</summary>
    /// <param name="failures">The number at which to stop; null to let every unit fail.</param>
    /// <param name="time">The time at which to stop; null for none.</param>
    public void RunUntil(int? failures = null, double? time = null)
    {
        bench.Plan.Require(failures is not < 1, Plan.SomeFailure);
        bench.Plan.Require(time is null || double.IsFinite(time.Value), Plan.FiniteTime);
        bench.RunUntil(failures, time is { } limit ? Checked(limit) : null);
    }

    /// <summary>Runs until the next failure, and records its time.</summary>
    /// <returns>The time of that failure.</returns>
    public double RunToFailure()
    {
        bench.AwaitFailure();
        return Time;
    }

    /// <summary>Runs until the next failure, which it records, or until a time, whichever comes first.</summary>
    /// <returns>Whether a unit failed.</returns>
    public bool RunToFailureBefore(double time) => bench.RunToFailureBefore(Checked(time));

    /// <summary>Runs unwatched until the failure with this number, counted from 1, and records only that one's time.</summary>
    /// <remarks>The failures that are passed over are known to lie between the time reached before and that time.</remarks>
    public void SkipToFailure(int failure)
    {
        if (failure <= Failures)
            throw Plan.Impossible(bench.Plan.Word, Invariant($"it skips to failure {failure}, but the next is number {Failures + 1}"));
        bench.Plan.RequireFailures(failure, (long)Failures + Running);
        if (failure == Failures + 1)
            bench.RunUntil(failure, null);
        else
            bench.Skip(failure - Failures);
    }

    /// <summary>Runs unwatched until a time, then records how many units have failed in the meantime.</summary>
    /// <returns>The number found failed.</returns>
    public int Inspect(double time) => bench.Inspect(Checked(time));

    /// <summary>Takes running units off the test, censored at the time reached.</summary>
    public void Withdraw(int units)
    {
        if (units < 0 || units > Running)
            throw new EBayesException(Invariant($"The plan withdraws {units} units when {Running} are running."));
        bench.Withdraw(units);
    }

    /// <summary>Adds running units whose age is the time reached, as when a failed unit is repaired to be as bad as old.</summary>
    public void Admit(int units)
    {
        if (units < 0 || units > int.MaxValue - Running)
            throw new EBayesException(Invariant($"The plan admits {units} units when {Running} are running."));
        bench.Withdraw(-units);
    }

    /// <summary>Censors the running units, and begins again with so many new ones. As a first step, it sets how many begin.</summary>
    public void Start(int units)
    {
        bench.Plan.Require(units >= 1, Plan.SomeUnit);
        bench.Start(units);
    }

    /// <summary>A random number between 0 and 1, never either, from the replication's own stream.</summary>
    public double NextUniform() => bench.NextUniform();

    private double Checked(double time)
    {
        bench.Plan.Require(bench.Plan.Side == Tail.Survival, "a test that runs backward can stop only at a failure, and not at a time");
        return double.IsNaN(time) ? throw new EBayesException("The plan runs until a time that is NaN.") : time;
    }
}
