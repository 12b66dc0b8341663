namespace EBayes.Definitions.Plans;

/// <summary>Only the number of units that failed between inspections is seen. The test stops at the last one.</summary>
public sealed class InspectionsPlan(int n, params double[] times) : CustomPlan(n, [n, .. times])
{
    /// <inheritdoc/>
    protected override string? Fault =>
        times.Length > 0 && times.All(double.IsFinite) && times.Zip(times.Skip(1)).All(pair => pair.First < pair.Second)
            ? null
            : "it needs times of inspection that rise";

    /// <inheritdoc/>
    protected override void Run(LifeTest test)
    {
        foreach (double time in times)
            test.Inspect(time);
    }
}
