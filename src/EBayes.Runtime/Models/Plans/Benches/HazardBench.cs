using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Sampling;
using EBayes.Streams;

namespace EBayes.Plans;

/// <summary>Units that all follow one distribution, with a log of what was seen of them.</summary>
/// <remarks>
/// On the scale of the cumulative hazard every life is a standard exponential, so the wait for the next failure has no memory. The log
/// is on that scale too, and a time is computed only if someone asks for it.
/// </remarks>
internal class HazardBench(ITimeScale scale) : Bench
{
    private readonly List<Observation> intervals = [];
    private RandomStream<Scalar> stream;
    private ScriptedWaits? script;
    private Tail side;
    private double hazard, time;
    private (double Time, double Hazard) lastLimit;

    /// <summary>The units taken off since the test last moved, less those that were added.</summary>
    private long withdrawn;

    public List<Mark> Failed { get; } = [];

    /// <summary>The units that were withdrawn or, with negative counts, admitted.</summary>
    public List<Mark> Withdrawn { get; } = [];

    /// <summary>The units that failed unseen before anything else happened.</summary>
    public List<Mark> Skipped { get; } = [];

    /// <summary>What the last test saw.</summary>
    public Sight Sight { get; private set; }

    public override double Time => double.IsNaN(time) ? time = scale.TimeAt(hazard, side) : time;

    public void Run(Plan plan, ref RandomStream<Scalar> source)
    {
        stream = source;
        Run(plan, null);
        source = stream;
    }

    /// <summary>Runs a test whose waits are random, or else those of a script.</summary>
    public void Run(Plan plan, ScriptedWaits? waits)
    {
        Failed.Clear();
        Withdrawn.Clear();
        Skipped.Clear();
        intervals.Clear();
        (script, side, hazard, time, withdrawn) = (waits, plan.Side, 0, double.NegativeInfinity, 0);
        (lastLimit, Sight) = ((double.NaN, 0), Sight.Complete);
        Follow(plan);
        Withdraw(Running);
        LogWithdrawals();
    }

    /// <summary>Adds the last test's observations to a sample.</summary>
    public void CopyTo(LifeData data)
    {
        foreach (Mark mark in Failed)
            data.Failures.Add(TimeOf(mark), 1);
        foreach (Mark mark in Withdrawn)
            data.Censored(side).Add(TimeOf(mark), mark.Count);
        foreach (Mark mark in Skipped)
            data.Censored(side.Other()).Add(TimeOf(mark), mark.Count);
        foreach (Observation interval in intervals)
            data.Add(interval);
    }

    public override bool RunToFailureBefore(double limit)
    {
        if (!FailsBefore(limit))
            return false;
        Failed.Add(new(hazard, time, 1));
        return true;
    }

    public override void Skip(int failures)
    {
        double start = Time, sum = 0;
        LogWithdrawals();
        for (int i = 0; i < failures; i++)
            sum += (script is null ? stream.NextExponential().Value : 1) / (Running - i);
        double limit = HazardAt(double.PositiveInfinity), next = script?.Next(hazard, 1 / sum, limit, failures) ?? hazard + sum;
        (hazard, time) = (next < limit ? next : throw Endless(), double.NaN);
        CountFailures(failures);
        Sight |= double.IsFinite(start) ? Sight.Intervals : side.Other().Censored();
        if (double.IsFinite(start))
            intervals.Add(new(Math.Min(start, Time), Math.Max(start, Time), failures - 1));
        else
            Skipped.Add(new(hazard, time, failures - 1));
        Failed.Add(new(hazard, time, 1));
    }

    public override int Inspect(double limit)
    {
        (double start, int before) = (Time, Running);
        Sight |= Sight.Intervals;
        while (FailsBefore(limit))
        {
        }

        intervals.Add(new(start, limit, before - Running));
        return before - Running;
    }

    public override void Withdraw(int units) => (withdrawn, Running) = (withdrawn + units, Running - units);

    public override void Start(int units)
    {
        Withdraw(Running);
        LogWithdrawals();
        Sight |= double.IsNegativeInfinity(time) ? Sight.Complete : Sight.Sets;
        (hazard, time, Running, Failures) = (0, double.NegativeInfinity, units, 0);
    }

    public override double NextUniform() => script?.NextUniform() ?? stream.NextUniform().Value;

    protected override EBayesException Endless() => scale.Endless();

    protected virtual bool FailsBefore(double limit)
    {
        double most = HazardAt(limit);
        double next = Running == 0 ? double.PositiveInfinity
            : script?.Next(hazard, Running, most) ?? hazard + stream.NextExponential().Value / Running;
        if (next < most)
        {
            LogWithdrawals();
            (hazard, time) = (next, double.NaN);
            CountFailures(1);
            return true;
        }

        if (most > hazard || (most == hazard && limit > Time))
        {
            LogWithdrawals();
            (hazard, time) = (most, limit);
        }

        return false;
    }

    private double HazardAt(double limit) => side == Tail.Cdf ? double.PositiveInfinity
        : (lastLimit = lastLimit.Time == limit ? lastLimit : (limit, scale.HazardAt(limit))).Hazard;

    private double TimeOf(Mark mark) => double.IsNaN(mark.Time) ? scale.TimeAt(mark.Hazard, side) : mark.Time;

    private void LogWithdrawals()
    {
        if (withdrawn != 0 && !double.IsInfinity(time))
        {
            Withdrawn.Add(new(hazard, time, withdrawn));
            Sight |= withdrawn > 0 ? side.Censored() : side.Censored() | Sight.Entrants;
        }

        withdrawn = 0;
    }

    /// <summary>Some units at a cumulative hazard, with the time if it is known and else NaN.</summary>
    internal readonly record struct Mark(double Hazard, double Time, long Count);
}
