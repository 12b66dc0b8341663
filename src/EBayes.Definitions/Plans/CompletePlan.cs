namespace EBayes.Definitions.Plans;

/// <summary>All n units run to failure.</summary>
internal sealed class CompletePlan(int n) : CustomPlan(n, [n])
{
    protected override void Run(LifeTest test) => test.RunUntil(failures: Units);
}
