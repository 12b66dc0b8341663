using EBayes.Fitting;

namespace EBayes.Runtime.Tests.Targets;

/// <summary>Twelve failures of twenty units. Under an exponential life and a Gamma(2, 1) prior, the rate is Gamma(A, B).</summary>
internal static class Bulbs
{
    public const double Age = 1.527, Total = 10.369 + 8 * Age, A = 14, B = Total + 1;

    public static double[] Times { get; } = [0.125, 0.244, 0.582, 0.68, 0.691, 0.955, 0.966, 0.97, 1.142, 1.231, 1.256, Age];

    public static FitOptions Conjugate { get; } = new FitOptions().WithPrior("rate", "gamma:2,1");

    public static Catalogue Lookup { get; } = Catalogue.BuiltIn.Preferring(
        new Compiled.DeclaredModel[] { TwoOfThree.Compiled, PerformanceIndex.Compiled, MedianResidual.Compiled, Tangle.Compiled }
            .Select(model => (Compiled.DeclarationKind.Target, model)));

    public static LifeFit Fit(string distribution, FitOptions options, int units = 20) =>
        Lookup[distribution].Fit(Sample.TypeII(Times, units), options);
}
