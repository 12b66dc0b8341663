using EBayes.Data;
using EBayes.Definitions;
using EBayes.Inference;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using EBayes.Streams;
using MathNet.Numerics.Distributions;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Posteriors.Bench;
using Weibull = EBayes.Definitions.Weibull;

namespace EBayes.Runtime.Tests.Nuts;

/// <summary>Simulation-based calibration: a truth drawn from the prior is ranked among its posterior's draws as one of them.</summary>
public class RankCalibrationTests
{
    private const int Bins = 10, Thinning = 8;

    /// <summary>The 99.9% point of chi-squared with 9 degrees of freedom.</summary>
    private const double Critical = 27.88;

    [Fact]
    public void The_ranks_of_each_unknown_and_of_the_likelihood_are_uniform() =>
        Assert.All(Scores(priorMean: 0, replications: 500), score => Assert.InRange(score, 0, Critical));

    [Fact]
    public void They_are_not_under_a_wrong_prior() => Assert.True(Scores(priorMean: 0.8, replications: 100)[1] > Critical);

    /// <summary>Pearson's statistics for a Weibull's shape, its scale and the log-likelihood, from four failures among six units.</summary>
    private static double[] Scores(double priorMean, int replications)
    {
        Request request = BayesFor(Weibull.Compiled, [Unknown, Unknown], [GammaPrior.With(4, 2), LognormalPrior.With(priorMean, 0.5)]) with
        {
            Methods = [Method.Nuts],
            Chains = 4,
            Draws = 2 * Bins * Thinning,
            Workload = Workload.Replications,
        };
        (Analysis analysis, Random random, int[,] counts) = (new(request), new(7), new int[3, Bins]);
        for (int replication = 0; replication < replications; replication++)
        {
            double[] truth = [MathNet.Numerics.Distributions.Gamma.Sample(random, 4, 2), LogNormal.Sample(random, 0, 0.5)];
            LifeData data = Lives.Drawn(Weibull.Compiled, truth, Plan.TypeII(6, 4), replication);
            analysis.Run(data, StreamKey.FromSeed(1), replication, new Outcome[2]);
            DrawTable draws = analysis.Records.Single().Draws;
            for (int i = 0; i < 3; i++)
            {
                double Of(ReadOnlySpan<double> point) => i < 2 ? point[i] : analysis.Likelihood.Value(point);
                counts[i, Enumerable.Range(1, 2 * Bins - 1).Count(draw => Of(draws[draw * Thinning]) < Of(truth)) / 2]++;
            }
        }

        double expected = (double)replications / Bins;
        double Score(int i) => Enumerable.Range(0, Bins).Sum(bin => Math.Pow(counts[i, bin] - expected, 2) / expected);
        return [Score(0), Score(1), Score(2)];
    }
}
