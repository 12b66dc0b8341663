using EBayes.Compiled;

namespace EBayes.Plans;

/// <summary>The schedule of a plan that withdraws no unit, and stops at the latest of several min(X(r), t): type I, or hybrid.</summary>
internal sealed class TimedPlan : Plan
{
    private readonly Stage[] steps;

    public TimedPlan(string word, int units, params Stage[] steps)
        : base(word, units)
    {
        foreach (Stage step in steps)
        {
            Require(step.Time is null || double.IsFinite(step.Time.Value), FiniteTime);
            RequireFailures(step.Failures, units);
        }

        this.steps = steps;
        Stages =
        [
            .. from count in steps.Select(step => step.Failures).Distinct().Order()
               let latest = steps.Where(step => step.Failures >= count).MaxBy(step => step.Time ?? double.PositiveInfinity)
               select latest with { Failures = count },
        ];
    }

    /// <summary>By rising numbers of failures. A failure is seen if it comes before the time of the first stage that includes it.</summary>
    public Stage[] Stages { get; }

    internal override Sight Sight => Sight.RightCensored;

    internal override Plan Schedule => this;

    internal override void Validate(string distribution, Bounds support) => RequireTimes(steps, distribution, support);

    internal override void RunOn(LifeTest test)
    {
        foreach (Stage step in steps)
            test.RunUntil(step.Failures, step.Time);
    }
}

/// <summary>A test runs until it has so many failures in all, or until any time that is given.</summary>
internal readonly record struct Stage(int Failures, double? Time);
