using EBayes.Compiled;

namespace EBayes.Sampling;

/// <summary>Hides a plan's structure, so that each test is run alone, failure by failure.</summary>
internal sealed class StepwisePlan(Plan plan) : Plan(plan.Word, plan.Units)
{
    internal override Tail Side => plan.Side;

    internal override bool AdmitsUnits => plan.AdmitsUnits;

    internal override bool RunsInSets => plan.RunsInSets;

    internal override void Validate(string distribution, Bounds support) => plan.Validate(distribution, support);

    internal override void RunOn(LifeTest test) => plan.RunOn(test);
}
