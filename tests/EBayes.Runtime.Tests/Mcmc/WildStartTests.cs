using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using EBayes.Runtime.Tests.Posteriors;
using EBayes.Runtime.Tests.Studies;
using EBayes.Studies.Conditions;
using EBayes.Studies.Designs;
using EBayes.Studies.Measuring;
using static System.Math;
using static EBayes.Observation;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Mcmc;

/// <summary>Twelve Burr XII lives with a time limit. A lone failure just before it sends the ML estimate of k past 1e10.</summary>
public class WildStartTests
{
    private const int Units = 12;
    private const double Limit = 0.25;

    private static readonly Condition Study = Conditions.Of(BurrXii.Compiled, [2, 2], Plan.TypeI(Units, Limit))
        .Asking(request => request.Under(GammaPrior.With(6, 3), GammaPrior.With(4, 2)) with { CredibleInterval = null });

    [Theory]
    [InlineData(0.24)]
    [InlineData(0.248)]
    public void A_chain_whose_ML_estimate_is_wild_has_the_means_of_a_dense_grid(double time)
    {
        LifeData data = Lives.Of(FailedAt(time), RunningAt(Limit, Units - 1));
        Outcome[] outcomes = (Study.Request with { Methods = [Method.Mle, Method.Mcmc], Details = true }).Run(data);
        Assert.InRange(outcomes[2].Value, 1e10, 1e100);
        Assert.All([outcomes[1], outcomes[3]], (chain, i) =>
        {
            Assert.Equal(PosteriorMeans([time])[i], chain.Value, 4 * chain.MonteCarloError);
            Assert.InRange(chain.MonteCarloError, 0, 0.03);
            Assert.Null(chain.Warning);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_study_of_chains_with_wild_ML_estimates_has_the_errors_of_a_dense_grid_on_the_same_samples(bool plain)
    {
        const int Replications = 128;
        Condition condition = plain ? Study.Plain() : Study;
        SampleSource<Scalar> source = new(new Design(condition));
        double[][] samples = new double[Replications][];
        for (int i = 0; i < Replications; i++)
        {
            source.Draw(i);
            samples[i] = source.Sample(0).Failures.Times.ToArray();
        }

        Assert.Contains(samples, times => times is [> 0.24]);
        double[][] means = [.. samples.Select(PosteriorMeans)];
        StudyRow[] rows = condition.Simulate(Replications);
        Assert.All(rows, (row, i) =>
        {
            Assert.Equal(0, row.Failed);
            Assert.Equal(means.Average(mean => mean[i]), row.Mean!.Value, 0.015);
            row.Mse.AssertNear(means.Average(mean => Pow(mean[i] - 2, 2)), 0.06);
        });
    }

    /// <summary>Given c, k is Gamma(4 + r, 2 + Σ ln(1 + x^c)), so both means are integrals over u = ln c alone.</summary>
    private static double[] PosteriorMeans(double[] times)
    {
        int r = times.Length;
        double Failed(double u) => times.Sum(x => Log(1 + Pow(x, Exp(u))));
        double Rate(double u) => 2 + Failed(u) + (Units - r) * Log(1 + Pow(Limit, Exp(u)));
        var grid = DenseGrid.Of(u => (6 + r) * u + Exp(u) * (times.Sum(Log) - 3) - Failed(u) - (4 + r) * Log(Rate(u)), -4, 4, 200);
        return [grid.Mean((u, _) => Exp(u)), grid.Mean((u, _) => (4 + r) / Rate(u))];
    }
}
