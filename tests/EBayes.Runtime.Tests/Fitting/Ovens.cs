using EBayes.Fitting;

namespace EBayes.Runtime.Tests.Fitting;

/// <summary>Eight units in two ovens. Under exponential lives each rate is a count of failures over a total time.</summary>
internal static class Ovens
{
    /// <summary>The cool oven, at 10 volts, has 2 failures in 100 hours. The hot one, at 20 volts, has 4 in 20.</summary>
    public static LifeSample Units { get; } = LifeSample
        .OfRows([.. new double[] { 10, 20 }.Select(x => Observation.FailedAt(x)), Observation.RunningAt(30), Observation.RunningAt(40),
            .. new double[] { 2, 4, 6, 8 }.Select(x => Observation.FailedAt(x))])
        .WithColumn("volts", [10, 10, 10, 10, 20, 20, 20, 20])
        .WithFactor("oven", ["cool", "cool", "cool", "cool", "hot", "hot", "hot", "hot"])
        .WithFactor("rack", ["1", "1", "1", "1", "2", "2", "2", "2"])
        .WithCauses("mode", ["seal", "wear", null, null, "seal", "wear", "wear", "wear"]);

    /// <summary>The power law through the two ovens' rates.</summary>
    public static double Rate(double volts) => 0.02 * Math.Pow(10, Math.Log2(volts / 10));
}
