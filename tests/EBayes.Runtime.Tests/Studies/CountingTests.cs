using EBayes.Definitions;
using EBayes.Requests;
using EBayes.Studies;
using EBayes.Studies.Conditions;
using EBayes.Studies.Measuring;
using MathNet.Numerics.RootFinding;
using static System.Math;
using static EBayes.Runtime.Tests.Inference.Ask;
using Binomial = MathNet.Numerics.Distributions.Binomial;
using ChiSquared = MathNet.Numerics.Distributions.ChiSquared;

namespace EBayes.Runtime.Tests.Studies;

/// <summary>Which replications a study counts as failed, as warned, and toward its coverage.</summary>
public class CountingTests
{
    /// <summary>Under a Gamma(0.5 + r) posterior the mean life has no mean with r = 0, and with r = 1 no variance, which warns.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Failed_and_warned_replications_have_their_binomial_shares(bool plain)
    {
        const int Replications = 800;
        Condition condition = MeanLife(Method.Bayes, Plan.TypeI(10, 0.15)).Asking(request => request with { Risks = true });
        StudyRow row = (plain ? condition.Plain() : condition).Simulate(Replications)[0];
        AssertShare(Binomial.PMF(1 - Exp(-0.15), 10, 0), row.Failed, Replications);
        AssertShare(Binomial.PMF(1 - Exp(-0.15), 10, 1), row.Warned, Replications);
        Assert.Contains("infinite", row.FirstWarning, StringComparison.Ordinal);
        Assert.Contains($"{row.Warned} replications gave a warning, such as", row.Warning, StringComparison.Ordinal);
    }

    [Fact]
    public void A_single_warning_is_counted_in_the_singular()
    {
        Condition condition = Conditions.Of(Exponential.Compiled, [1], Plan.Complete(10))
            .Asking(request => request with { Methods = [Method.Mcmc], Priors = [GammaPrior.With(2, 1)], Draws = 300 });
        Assert.Contains("1 replication gave a warning: the chain", condition.Simulate(1)[0].Warning, StringComparison.Ordinal);
    }

    /// <summary>A random walk of 300 sweeps cannot hold 400 effective draws. The blocks end within vectors.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_short_chain_is_counted_once_as_warned_however_the_blocks_are_cut(bool plain)
    {
        Condition condition = Conditions.Of(Exponential.Compiled, [1], Plan.Complete(20))
            .Asking(request => request with { Methods = [Method.Mle, Method.Mcmc], Priors = [GammaPrior.With(2, 2)], Draws = 300 });
        Simulation simulation = new(plain ? condition.Plain() : condition);
        (Tally tally, Tally later) = (simulation.NewTally(), simulation.NewTally());
        simulation.CreateReplicator().Run(0, 37, tally);
        simulation.CreateReplicator().Run(37, 21, later);
        tally.Merge(later);

        StudyRow[] rows = simulation.Summarise(tally);
        Assert.Equal((0, 58), (rows[0].Warned, rows[1].Warned));
        Assert.Contains("Take more draws", rows[1].FirstWarning, StringComparison.Ordinal);
    }

    /// <summary>
    /// Under a normal prior of width w, E[B10 | sigma] is about exp(1 / (16 / sigma² + 2 / w²) − 1.28 sigma). For w = 31.6 that passes
    /// e^160 where the posterior is still above e^−40, so it rules every mean. For w = 3 it has no such peak.
    /// </summary>
    [Theory]
    [InlineData(31.6, 6)]
    [InlineData(3, 0)]
    public void A_posterior_mean_that_a_negligible_region_rules_is_counted_as_warned(double width, int warned)
    {
        StudyRow row = Conditions.Of(Lognormal.Compiled, [2, 0.6], Plan.Complete(8)).Asking(request => request with
        {
            Methods = [Method.Bayes],
            Priors = [NormalPrior.With(0, width), GammaPrior.With(0.001, 0.001)],
            Targets = [Quantile(0.1)],
        }).Simulate(6)[0];
        Assert.Equal((6, warned), (row.Used, row.Warned));
        Assert.Equal(warned > 0, row.Warning?.Contains("negligible posterior probability", StringComparison.Ordinal) == true);
    }

    /// <summary>A survivor gives no estimate, but a profile bound that always covers. Counting it would give 0.94 for 0.69.</summary>
    [Fact]
    public void Coverage_leaves_out_a_profile_bound_that_has_no_estimate()
    {
        StudyRow row = Conditions.Of(Exponential.Compiled, [1], Plan.TypeI(1, 0.2))
            .Asking(request => request with { ConfidenceInterval = Interval.Profile }).Simulate(10_000)[0];
        AssertShare(Exp(-0.2), row.Failed, 10_000);
        row.Coverage.AssertCovers(AfterGivenFailure(Brent.FindRoot(x => 2 * (x - 1 - Log(x)) - 3.841458820694124, 1e-3, 1)));
    }

    /// <summary>A survivor gives a mean life no posterior mean, but an interval that always covers.</summary>
    [Theory]
    [InlineData(Method.Bayes, 10_000)]
    [InlineData(Method.Mcmc, 600)]
    public void Coverage_leaves_out_a_credible_interval_that_has_no_estimate(Method method, int replications)
    {
        StudyRow row = MeanLife(method, Plan.TypeI(1, 0.2))
            .Asking(request => request with { CredibleInterval = Interval.EqualTail, Draws = 2000 }).Simulate(replications)[0];
        AssertShare(Exp(-0.2), row.Failed, replications);
        row.Coverage.AssertCovers(AfterGivenFailure(ChiSquared.InvCDF(3, 0.025) / 2 - 0.01));
    }

    /// <summary>The chance that a standard exponential life which ends before 0.2 ends after a time.</summary>
    private static double AfterGivenFailure(double time) => (Exp(-time) - Exp(-0.2)) / (1 - Exp(-0.2));

    private static Condition MeanLife(Method method, Plan plan) => Conditions.Of(Exponential.Compiled, [1], plan)
        .Asking(request => request with { Methods = [method], Priors = [GammaPrior.With(0.5, 0.01)], Targets = [Mean] });

    private static void AssertShare(double chance, long count, int replications) =>
        Assert.Equal(chance, (double)count / replications, 4 * Sqrt(chance * (1 - chance) / replications));
}
