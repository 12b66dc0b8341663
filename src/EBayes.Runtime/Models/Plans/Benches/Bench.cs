namespace EBayes.Plans;

/// <summary>The units behind a <see cref="LifeTest"/>, which has checked each step's arguments. It serves one thread.</summary>
internal abstract class Bench
{
    private LifeTest? test;

    public Plan Plan { get; private set; } = null!;

    public virtual int Running { get; protected set; }

    public virtual int Failures { get; protected set; }

    public abstract double Time { get; }

    public virtual void RunUntil(int? failures, double? time)
    {
        long most = failures ?? (long)Failures + Running;
        while (time is null && Failures < most)
            AwaitFailure();
        while (Failures < most && RunToFailureBefore(time!.Value))
        {
        }
    }

    public void AwaitFailure()
    {
        if (!RunToFailureBefore(double.PositiveInfinity))
            throw Running > 0 ? Endless() : new EBayesException("The plan waits for a failure, but no unit is still running.");
    }

    public abstract bool RunToFailureBefore(double limit);

    /// <summary>Runs through so many failures, and sees only the last.</summary>
    public abstract void Skip(int failures);

    public abstract int Inspect(double limit);

    /// <summary>Takes units off, or adds them if the number is negative.</summary>
    public abstract void Withdraw(int units);

    public abstract void Start(int units);

    public abstract double NextUniform();

    /// <summary>The error for a test in which the units that are left never fail.</summary>
    protected virtual EBayesException Endless() => new("The plan waits for a failure that never comes.");

    protected void Follow(Plan plan)
    {
        (Plan, Running, Failures) = (plan, plan.Units, 0);
        plan.RunOn(test ??= new(this));
    }

    protected void CountFailures(int count)
    {
        (Running, Failures) = (Running - count, Failures + count);
        if (Failures > Plan.MostFailures)
            Plan.RequireFailures(Failures, Failures);
    }
}
