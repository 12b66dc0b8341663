using EBayes.Mcmc.Summaries;
using EBayes.Nuts.Sampling;
using EBayes.Requests;
using EBayes.Streams;
using static System.Math;

namespace EBayes.Runtime.Tests.Nuts;

/// <summary>Densities whose moments are known, and whose shapes are hard in different ways.</summary>
public class GeometryTests
{
    /// <summary>An autoregression with means of 3 deviations, neighbours correlated 0.99999, and units from 1e-4 to 1e4.</summary>
    [Fact]
    public void Twenty_badly_scaled_and_nearly_collinear_unknowns_mix_like_independent_ones()
    {
        const double Rho = 0.99999;
        double[] scales = [.. Enumerable.Range(0, 20).Select(i => Pow(10, i * 7 % 9 - 4))];
        double LogDensity(double[] x, double[] gradient)
        {
            double sum = 0;
            for (int i = 0; i < x.Length; i++)
            {
                double precision = i == 0 ? 1 : 1 / (1 - Rho * Rho);
                double residual = x[i] / scales[i] - 3 - (i == 0 ? 0 : Rho * (x[i - 1] / scales[i - 1] - 3));
                sum -= precision * residual * residual / 2;
                gradient[i] -= precision * residual / scales[i];
                if (i > 0)
                    gradient[i - 1] += precision * residual * Rho / scales[i - 1];
            }

            return sum;
        }

        (Outcome[] found, ChainRecord record) = new DensityModel(new double[20], LogDensity).Sample(4000);
        Assert.All(found, (outcome, i) =>
        {
            Assert.Equal(3 * scales[i], outcome.Value, 4 * outcome.MonteCarloError);
            Assert.Equal(1, outcome.StandardError / scales[i], 0.07);
            Assert.InRange(record.Diagnostics[i].BulkSize, 3000, 15_000);
            Assert.Null(outcome.Warning);
        });
    }

    /// <summary>x₀ has the density e^x₀ below 0 and so no mode. Given x₀, x₁ is normal about 1000 · x₀ with deviation 100.</summary>
    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void A_density_that_rises_to_an_edge_is_sampled_with_a_metric_learnt_from_the_draws(double beyond)
    {
        double LogDensity(double[] x, double[] gradient)
        {
            (double residual, double third) = ((x[1] - 1000 * x[0]) / 100, x[2]);
            (gradient[0], gradient[1], gradient[2]) = (1 + 10 * residual, -residual / 100, -third);
            return x[0] > 0 ? beyond : x[0] - (residual * residual + third * third) / 2;
        }

        (Outcome[] found, ChainRecord record) = new DensityModel([-2, -2000, 0], LogDensity).Sample(8000);
        Assert.Equal(-1, found[0].Value, 4 * found[0].MonteCarloError);
        Assert.Equal(-1000, found[1].Value, 4 * found[1].MonteCarloError);
        Assert.InRange(found[0].MonteCarloError, 0, 0.05);
        Assert.Equal((true, 0), (record.Tally.Exits > 0, record.Tally.Divergences));
    }

    /// <summary>Neal's funnel: x₀ is normal with deviation 3, and the others are normal with variance e^x₀.</summary>
    [Fact]
    public void A_funnel_gives_divergences_and_a_warning()
    {
        static double LogDensity(double[] x, double[] gradient)
        {
            (double precision, double squares) = (Exp(-x[0]), x[1] * x[1] + x[2] * x[2]);
            (gradient[0], gradient[1], gradient[2]) = (-x[0] / 9 - 1 + precision * squares / 2, -precision * x[1], -precision * x[2]);
            return -x[0] * x[0] / 18 - x[0] - precision * squares / 2;
        }

        (Outcome[] found, ChainRecord record) = new DensityModel([0, 1, 1], LogDensity).Sample(4000);
        Assert.InRange(record.Tally.Divergences, 1, 2000);
        Assert.Contains("diverged", found[0].Warning);
    }

    [Fact]
    public void A_step_far_too_short_reaches_the_greatest_depth_after_1023_gradients()
    {
        Trajectory chain = new(dimensions: 1);
        chain.Seed(StreamKey.FromSeed(1), 0);
        chain.Settle(logDensity: 0);
        chain.Begin(stepSize: 1e-4);
        int gradients = 0;
        for (; chain.Ending == Ending.None; gradients++)
        {
            chain.Gradient[0] = -chain.Position[0];
            chain.Advance(-chain.Position[0] * chain.Position[0] / 2);
        }

        Assert.Equal((Ending.GreatestDepth, 1023), (chain.Ending, gradients));
        Assert.Equal(1, chain.Acceptance, 1e-8);
    }
}
