using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Sampling;
using EBayes.Streams;
using static System.FormattableString;

namespace EBayes;

/// <summary>A simulated life test in progress, which a <see cref="CustomPlan"/> steers.</summary>
/// <remarks>
/// On the scale of the cumulative hazard every life is a standard exponential, so the wait for the next failure has no memory.
/// </remarks>
public sealed class LifeTest
{
    private readonly HazardScale<Scalar> scale;
    private RandomStream<Scalar> stream;
    private ScriptedWaits? script;
    private Tail side;
    private LifeData data = new();
    private double hazard;

    internal LifeTest(HazardScale<Scalar> scale) => this.scale = scale;

    /// <summary>The time reached; −∞ before anything has happened.</summary>
    public double Time { get; private set; }

    /// <summary>The number of units still running.</summary>
    public int Running { get; private set; }

    /// <summary>Runs until the next failure, and records its time.</summary>
    /// <returns>The time of that failure.</returns>
    public double RunToFailure()
    {
        if (!RunToFailureBefore(double.PositiveInfinity))
            throw Running > 0 ? scale.Endless() : new EBayesException("The plan waits for a failure, but no unit is still running.");
        return Time;
    }

    /// <summary>Runs until the next failure, which it records, or until a time, whichever comes first.</summary>
    /// <returns>Whether a unit failed.</returns>
    public bool RunToFailureBefore(double time)
    {
        if (!FailsBefore(time, HazardAt(time)))
            return false;
        Time = scale.Time(hazard, side).Value;
        data.Add(Observation.FailedAt(Time));
        return true;
    }

    /// <summary>Runs unwatched until a time, then records how many units have failed in the meantime.</summary>
    /// <returns>The number found failed.</returns>
    public int Inspect(double time)
    {
        (double start, int before, double limit) = (Time, Running, HazardAt(time));
        while (FailsBefore(time, limit))
        {
        }

        data.Add(new Observation(start, time, before - Running));
        return before - Running;
    }

    /// <summary>Takes running units off the test, censored at the time reached.</summary>
    public void Withdraw(int units)
    {
        if (units < 0 || units > Running)
            throw new EBayesException(Invariant($"The plan withdraws {units} units when {Running} are running."));
        if (double.IsFinite(Time))
            data.Add(side == Tail.Survival ? Observation.RunningAt(Time, units) : Observation.FailedBefore(Time, units));
        Running -= units;
    }

    internal void Run(CustomPlan plan, ref RandomStream<Scalar> source, LifeData into)
    {
        stream = source;
        Run(plan, null, into);
        source = stream;
    }

    /// <summary>Runs a test whose waits are random, or else those of a script.</summary>
    internal void Run(Plan plan, ScriptedWaits? waits, LifeData into)
    {
        (script, side, data, hazard, Time, Running) = (waits, plan.Side, into, 0, double.NegativeInfinity, plan.Units);
        plan.RunOn(this);
        Withdraw(Running);
    }

    private double HazardAt(double time) =>
        double.IsNaN(time) ? throw new EBayesException("The plan runs until a time that is NaN.") : scale.Hazard(time).Value;

    private bool FailsBefore(double time, double limit)
    {
        double next = Running == 0 ? double.PositiveInfinity
            : script?.Next(hazard, Running, limit) ?? hazard + stream.NextExponential().Value / Running;
        if (next < limit)
        {
            (hazard, Running) = (next, Running - 1);
            return true;
        }

        (hazard, Time) = (Math.Max(hazard, limit), Math.Max(Time, time));
        return false;
    }
}
