namespace EBayes.Definitions.Plans;

/// <summary>The test stops at the r-th failure or at t, whichever is last.</summary>
internal sealed class Hybrid2Plan(int n, int r, double t) : CustomPlan(n, [n, r, t])
{
    protected override void Run(LifeTest test)
    {
        test.RunUntil(failures: r);
        test.RunUntil(time: t);
    }
}
