using EBayes.Compiled;
using EBayes.Definitions;

namespace EBayes.Runtime.Tests.Sets;

public class ReplicationTests
{
    private static readonly Prior Gamma = GammaPrior.With(0.5, 0.25);

    private static readonly Plan[] Plans =
        [Plan.TypeII(20, 12), Plan.HybridII(10, 3, 0.2), Plan.LeftTypeII(8, 6), new EveryOtherPlan(), Plan.TypeI(6, 0.1)];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_study_is_the_mean_of_its_replications(int plan)
    {
        const int Count = 60;
        var study = OwnRates.Simulate(Plans[plan], rate: 2, Gamma, replications: Count, seed: 9).ToList();
        var each = Enumerable.Range(0, Count).Select(i => OwnRates.Replicate(Plans[plan], rate: 2, i, Gamma, seed: 9).ToList()).ToList();

        Assert.All(study.Index(), row =>
        {
            double[] values = [.. each.Select(all => all[row.Index].Value).Where(found => found.HasValue).Select(found => found.Value)];
            Assert.Equal(values.Length, row.Item.Value.Used);
            Assert.True(row.Item.Value.Mean is not { } mean || Math.Abs(values.Average() / mean - 1) < 1e-9, row.Item.Name);
        });
        Assert.NotNull(study[^1].Value.Mean);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public void A_study_takes_its_values_from_the_sets_own_code(int plan)
    {
        var rows = new Performance[1];
        new Doctored().Simulate(Plans[plan], [2], [], [null], replications: 50_000, seed: 1, threads: 1, rows, default);

        Assert.Equal(7, rows[0].Mean!.Value, 1e-9);
    }

    [Fact]
    public void A_replication_allocates_nothing()
    {
        static double Mean()
        {
            double sum = 0;
            for (int i = 0; i < 4000; i++)
                sum += Rates.Replicate(Plans[0], rate: 2, i, Gamma).Mle.Value;
            return sum / 4000;
        }

        // The first pass builds the hyperpriors' rules.
        Assert.Equal(2 * 12 / 11.0, Mean(), 0.04);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Mean();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_class_with_its_own_Replicate_keeps_it() => Assert.Equal(3, Namesake.Replicate);

    private sealed class EveryOtherPlan() : CustomPlan("every-other", 10)
    {
        protected override void Run(LifeTest test)
        {
            while (test.Running > 0)
            {
                test.RunToFailure();
                test.Withdraw(1);
            }
        }
    }

    private sealed class Doctored : EstimatorSet
    {
        protected override SetRequest Describe() =>
            new(Exponential.Compiled, [0], [Method.Mle]) { Level = 0.95, Draws = 100, HasClosedForm = true };

        protected override string[] Paths() => ["Mle"];

        protected override bool TryReplicate(
            SimulatedTest test, double truth, (double Shape, double Rate)? prior, ReadOnlySpan<HyperAverage> densities, Span<double> values)
        {
            values[0] = 7;
            return test.Draw().Failures > 0;
        }
    }
}

[Estimators<Exponential>]
internal static partial class Namesake
{
    public static int Replicate => 3;
}
