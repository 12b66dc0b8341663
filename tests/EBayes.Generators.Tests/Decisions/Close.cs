namespace EBayes.Generators.Tests.Decisions;

internal static class Close
{
    public static void Relative(double expected, double actual, double tolerance) =>
        Assert.True(Math.Abs(actual - expected) <= tolerance * Math.Abs(expected), $"Expected {expected:R}, but got {actual:R}.");
}
