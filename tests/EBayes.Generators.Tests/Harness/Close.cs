namespace EBayes.Generators.Tests.Harness;

internal static class Close
{
    /// <summary>The error is relative to the expected size plus the floor. Equal infinities agree.</summary>
    public static void Relative(double expected, double actual, double tolerance, string what = "the value", double floor = 1e-300) =>
        Assert.True(
            expected == actual || (double.IsFinite(expected) && Math.Abs(actual - expected) <= tolerance * (Math.Abs(expected) + floor)),
            $"{what}: {actual}, not {expected}");
}
