namespace EBayes.Definitions.Plans;

/// <summary>Only the r largest times are seen.</summary>
internal sealed class LeftType2Plan(int n, int r) : CustomPlan(n, [n, r])
{
    protected override bool RunsBackward => true;

    protected override void Run(LifeTest test) => test.RunUntil(failures: r);
}
