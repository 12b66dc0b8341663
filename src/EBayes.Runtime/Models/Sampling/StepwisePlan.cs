using EBayes.Compiled;

namespace EBayes.Sampling;

/// <summary>Hides a plan's structure, so that each test is run failure by failure as a user's plan would be.</summary>
internal sealed class StepwisePlan(Plan plan) : CustomPlan(plan.Word, plan.Units)
{
    internal override Tail Side => plan.Side;

    internal override void Validate(string distribution, Bounds support) => plan.Validate(distribution, support);

    protected override void Run(LifeTest test) => plan.RunOn(test);
}
