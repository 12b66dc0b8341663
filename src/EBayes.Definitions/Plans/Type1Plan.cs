namespace EBayes.Definitions.Plans;

/// <summary>The test stops at the time t.</summary>
internal sealed class Type1Plan(int n, double t) : CustomPlan(n, [n, t])
{
    protected override void Run(LifeTest test) => test.RunUntil(time: t);
}
