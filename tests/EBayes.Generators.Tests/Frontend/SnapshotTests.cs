using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Frontend;

public class SnapshotTests
{
    [Fact]
    public Task A_prior_and_the_registry() => Snapshot("""
        namespace Lab;

        /// <summary>A half-normal prior.</summary>
        [Prior]
        public partial class HalfNormalPrior
        {
            public static double Density([Positive] double theta, [Positive] double scale) => Exp(-theta * theta / (2 * scale * scale));
        }
        """);

    [Fact]
    public Task A_conjugate_set() => Snapshot("""
        using EBayes.Definitions;

        [Estimators<InvertedToppLeone>("beta")]
        [WithLoss<Squared>, WithLoss<Linex>(1.5), WithLoss<MinimumExpected>]
        [WithHyperprior<Uniform, Decreasing>(Rate = [0.5])]
        public partial class BetaEstimators;
        """);

    private static Task Snapshot(string source)
    {
        Generation run = Generation.Run(source);
        Assert.Empty(run.CompilerDiagnostics);
        return Verifier.Verify(run.Driver).UseDirectory("Snapshots");
    }
}
