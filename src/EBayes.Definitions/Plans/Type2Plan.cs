namespace EBayes.Definitions.Plans;

/// <summary>The test stops at the r-th failure.</summary>
internal sealed class Type2Plan(int n, int r) : CustomPlan(n, [n, r])
{
    protected override void Run(LifeTest test) => test.RunUntil(failures: r);
}
