using EBayes.Definitions;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using EBayes.Runtime.Tests.Posteriors;
using EBayes.Runtime.Tests.Studies;
using EBayes.Studies.Conditions;
using EBayes.Studies.Measuring;
using static System.Math;
using static EBayes.Observation;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Mcmc;

/// <summary>A prior that is nearly level at the ML estimate, and has a far peak that takes all the posterior's mass.</summary>
public class ConflictTests
{
    private const int Replications = 20;

    [Fact]
    public void A_chain_starts_at_the_mode_that_holds_the_mass()
    {
        Request request = For(Rayleigh.Compiled).Under(NormalPrior.With(300, 10)) with { Details = true };
        Outcome chain = request.Run(Lives.Of(FailedAt(2, 40)))[0];
        Assert.Equal(RayleighMean(160), chain.Value, 4 * chain.MonteCarloError);
        Assert.Contains("several modes", chain.Warning);
    }

    /// <summary>So far from the data, the posterior hardly depends on the sample's sum of squares, whose mean is 180.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_study_of_one_unknown_uses_that_mode_where_it_can_and_counts_a_warning_for_each_sample(bool plain)
    {
        StudyRow[] rows = Simulate(Conditions.Of(Rayleigh.Compiled, [1.5], Plan.Complete(40)), plain, NormalPrior.With(300, 10));
        Assert.All(rows[..2], row => Near(RayleighMean(180), row.Mean!.Value, 0.002));
        Assert.All(rows, AssertAllWarned);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void So_does_a_study_of_two_unknowns(bool plain)
    {
        StudyRow[] rows = Simulate(
            Conditions.Of(Lognormal.Compiled, [1, 0.1], Plan.Complete(30)), plain, NormalPrior.With(100, 3), GammaPrior.With(1, 0.01));
        var grid = DenseGrid.Of(
            (mu, sigma) => -30 * Log(sigma) - 15 * Pow((mu - 1) / sigma, 2) - Pow(mu - 100, 2) / 18 - 0.01 * sigma,
            (75, 120, 200),
            (30, 300, 200));
        Near(grid.Mean((mu, _) => mu), rows[0].Mean!.Value, 0.002);
        Near(grid.Mean((_, sigma) => sigma), rows[3].Mean!.Value, 0.01);
        Assert.All(rows.Where(row => row.Used > 0), AssertAllWarned);
        Assert.All([rows[2], rows[4], rows[5]], row => Assert.NotEqual(0, row.Used));
    }

    /// <summary>Under gamma priors the exponential's posterior is a gamma, however far the prior lies from the data.</summary>
    [Fact]
    public void A_conflict_with_a_single_mode_gives_no_such_warning()
    {
        StudyRow[] rows = Simulate(Conditions.Of(Exponential.Compiled, [1], Plan.Complete(400)), false, GammaPrior.With(10, 2));
        Assert.All(rows, row => Assert.Equal((Replications, 0), (row.Used, row.Warned)));
    }

    private static StudyRow[] Simulate(Condition condition, bool plain, params Prior?[] priors) => (plain ? condition.Plain() : condition)
        .Asking(request => request with { Priors = priors, Methods = [Method.Mcmc, Method.TierneyKadane, Method.Lindley] })
        .Simulate(Replications);

    private static void AssertAllWarned(StudyRow row)
    {
        Assert.Equal(row.Used, row.Warned);
        Assert.Contains("several modes", row.FirstWarning);
    }

    private static double RayleighMean(double squares) => DenseGrid
        .Of(sigma => -80 * Log(sigma) - squares / (2 * sigma * sigma) - Pow(sigma - 300, 2) / 200, 0, 400, 8000)
        .Mean((sigma, _) => sigma);
}
