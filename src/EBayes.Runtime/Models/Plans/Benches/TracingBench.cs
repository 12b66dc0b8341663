using System.Diagnostics.CodeAnalysis;

namespace EBayes.Plans;

/// <summary>Follows a plan with no units at all, for as long as it asks nothing that depends on chance.</summary>
/// <remarks>A plan that asks nothing takes the same steps in every test. They are its schedule, which is sampled in vectors.</remarks>
internal sealed class TracingBench : Bench
{
    private readonly List<Stage> stages = [];
    private readonly List<(int Failure, int Units)> removals = [];
    private bool isTimed, isOpen;

    private TracingBench()
    {
    }

    /// <summary>A plan with the same steps; null if they depend on chance, or both withdraw units and name a time.</summary>
    public Plan? Schedule { get; private set; }

    /// <summary>The stages that every test goes through.</summary>
    public IReadOnlyList<Stage> Stages => stages;

    public override int Running { get => isTimed ? throw Chance() : base.Running; protected set => base.Running = value; }

    public override int Failures { get => isTimed ? throw Chance() : base.Failures; protected set => base.Failures = value; }

    public override double Time => throw Chance();

    /// <exception cref="EBayesException">One of the steps is impossible.</exception>
    public static TracingBench Of(Plan plan)
    {
        TracingBench bench = new();
        try
        {
            bench.Follow(plan);
            bench.Schedule = bench.isOpen ? null : bench.Conclude();
        }
        catch (ChanceException)
        {
        }

        return bench;
    }

    public override void RunUntil(int? failures, double? time)
    {
        long units = (long)base.Failures + base.Running;
        Stage stage = new(failures ?? (int)Math.Min(units, int.MaxValue), time);
        if (stage.Failures > 0)
            Plan.RequireFailures(stage.Failures, units);
        stages.Add(stage);
        if (!(isTimed |= time is not null))
            CountFailures(Math.Max(0, stage.Failures - Failures));
    }

    public override bool RunToFailureBefore(double limit) => throw Chance();

    public override void Skip(int failures) => throw Chance();

    public override int Inspect(double limit) => throw Chance();

    public override double NextUniform() => throw Chance();

    public override void Withdraw(int units)
    {
        if (units != 0)
            removals.Add((Failures, units));
        Running -= units;
    }

    public override void Start(int units) => Withdraw(Failures == 0 ? Running - units : throw Chance());

    private Plan? Conclude()
    {
        if (isTimed)
            return removals.Count == 0 ? new TimedPlan(Plan.Word, Plan.Units, [.. stages]) : null;
        if (Failures == 0)
            return null;
        if (removals.TrueForAll(each => each.Failure == Failures))
            return new CountedPlan(Plan.Word, Plan.Units, Failures, Plan.Side);

        int[] counts = new int[Failures];
        foreach ((int failure, int units) in removals.Append((Failure: Failures, Units: Running)).Where(each => each.Failure > 0))
            counts[failure - 1] += units;
        return new CountedPlan(Plan.Word, Plan.Units, Failures, Plan.Side, counts);
    }

    private ChanceException Chance()
    {
        isOpen = true;
        return new();
    }

    [SuppressMessage("Design", "CA1064", Justification = "It never leaves this class.")]
    private sealed class ChanceException : Exception;
}
