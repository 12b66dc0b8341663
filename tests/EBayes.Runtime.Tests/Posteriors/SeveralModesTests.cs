using EBayes.Data;
using EBayes.Decisions;
using EBayes.Definitions;
using EBayes.Requests;
using static System.Math;
using static EBayes.Observation;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Inference.Lives;
using static EBayes.Runtime.Tests.Posteriors.Bench;

namespace EBayes.Runtime.Tests.Posteriors;

/// <summary>Priors that conflict with the data, against dense grids.</summary>
public class SeveralModesTests
{
    private static readonly double[] Times = [3.1, 4.7, 5.2, 6.9, 8.8, 10.4, 12, 17.5];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    /// <summary>The prior's width is drawn about the one at which the two modes have equal mass.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_scale_far_below_its_prior_has_the_mean_and_quantiles_of_a_dense_grid(int seed)
    {
        var random = new Random(seed);
        (int n, double centre) = (random.Next(10, 40), 30 + 200 * random.NextDouble());
        double width = centre / Sqrt(4 * n * Log(centre)) * (0.85 + 0.3 * random.NextDouble());
        var grid = DenseGrid.Of(u => u - 2 * n * u - n / (2 * Exp(2 * u)) - Pow((Exp(u) - centre) / width, 2) / 2, -2, 7);

        Request request = BayesFor(Rayleigh.Compiled, [Unknown], [NormalPrior.With(centre, width)]);
        Outcome outcome = (request with { CredibleInterval = Interval.EqualTail }).Run(Of(FailedAt(1, n)))[0];
        Near(grid.Mean((u, _) => Exp(u)), outcome.Value, 1e-8);
        Assert.Equal(0.025, grid.Below(Log(outcome.Lower)), 2e-4);
        Assert.Equal(0.975, grid.Below(Log(outcome.Upper)), 2e-4);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Two_unknowns_with_a_mode_near_the_data_and_one_near_the_prior_have_the_means_of_a_dense_grid(int seed)
    {
        var random = new Random(seed);
        int n = random.Next(6, 20);
        double centre = 100 + 200 * random.NextDouble(), width = centre / Sqrt(2 * n * Log(centre)) * (0.8 + 0.3 * random.NextDouble());
        var grid = DenseGrid.Of(
            (mu, u) => -n * u - n * (1 + mu * mu) / (2 * Exp(2 * u)) - Pow((mu - centre) / width, 2) / 2 - 0.001 * Exp(u),
            (-100, 600, 7000), (-2, 10, 120));

        Request request = BayesFor(Normal.Compiled, [Unknown, Unknown], [NormalPrior.With(centre, width), GammaPrior.With(0, 0.001)]);
        double spacing = Sqrt(12.0 / (n * n - 1));
        Outcome[] outcomes = request.Run(Of(Enumerable.Range(0, n).Select(i => FailedAt((i - (n - 1) / 2.0) * spacing))));
        Assert.Equal(grid.Mean((mu, _) => mu), outcomes[0].Value, 1e-4);
        Near(grid.Mean((_, u) => Exp(u)), outcomes[1].Value, 1e-5);
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(1e-9)]
    public void A_narrow_prior_with_heavy_tails_keeps_its_peak_beside_that_of_the_data(double scale)
    {
        // In t, where mu = 2 + scale · sinh t, both peaks are wide.
        var grid = DenseGrid.Of(t => -5 * Pow(2 + scale * Sinh(t), 2) - Log(Cosh(t)), -26, 26);
        Request request = BayesFor(Normal.Compiled, [Unknown, 1], [CauchyPrior.With(2, scale), null]);
        Near(grid.Mean((t, _) => 2 + scale * Sinh(t)), request.Run(Of(FailedAt(0, 10)))[0].Value, 1e-7);
    }

    [Fact]
    public void Both_peaks_of_a_prior_count()
    {
        // Each expert gives a normal posterior, and their weights differ by the squares of their distances from the datum.
        Request request = BayesFor(Normal.Compiled, [Unknown, 10], [TwoPeaksPrior.With(-12, 14), null]);
        double weight = 1 / (1 + Exp((144 - 196) / 202.0));
        Near((weight * -12 + (1 - weight) * 14) * 100 / 101, request.Run(Of(FailedAt(0)))[0].Value, 1e-8);
    }

    [Fact]
    public void Both_maxima_of_a_likelihood_count_and_a_chain_says_that_it_sees_one()
    {
        LifeData data = Of(FailedAt(-300, 10), FailedAt(500, 10));
        Request request = BayesFor(UnitCauchy.Compiled, [Unknown], [FlatLinePrior.With()]);
        Outcome[] outcomes = (request with { Methods = [Method.Bayes, Method.Mcmc, Method.Lindley] }).Run(data);
        Near(100, outcomes[0].Value, 1e-7);
        Assert.All(outcomes[1..], outcome => Assert.Equal(Reasons.SeveralModes, outcome.Warning));
    }

    [Fact]
    public void Tierney_and_Kadane_expand_about_the_heavier_mode()
    {
        Request request = BayesFor(Rayleigh.Compiled, [Unknown], [NormalPrior.With(100, 4)]) with { Methods = [Method.TierneyKadane] };
        var grid = DenseGrid.Of(s => -60 * Log(s) - 15 / (s * s) - Pow((s - 100) / 4, 2) / 2, 0.1, 150);
        Near(grid.Mean((s, _) => s), request.Run(Of(FailedAt(1, 30)))[0].Value, 1e-4);
    }

    /// <summary>Given sigma, mu is normal, so E[exp(mu + z · sigma)] is an integral over sigma alone.</summary>
    [Theory]
    [InlineData(31.6, true)]
    [InlineData(20, true)]
    [InlineData(3, false)]
    public void A_mean_that_a_far_peak_rules_is_found_and_every_method_says_so(double width, bool isRuled)
    {
        double mean = Times.Average(Log), squares = Times.Sum(time => Pow(Log(time) - mean, 2));
        var grid = DenseGrid.Of(
            u => (0.001 - 7) * u - 0.001 * Exp(u) - squares / (2 * Exp(2 * u))
                - Log(width * width + Exp(2 * u) / 8) / 2 - mean * mean / (2 * (width * width + Exp(2 * u) / 8)), -3, 9);
        double Conditional(double sigma)
        {
            double variance = 1 / (8 / (sigma * sigma) + 1 / (width * width));
            return Exp(variance * (8 * mean / (sigma * sigma) + 0.5) - 1.2815515655446004 * sigma);
        }

        Request request = BayesFor(
            Lognormal.Compiled, [Unknown, Unknown], [NormalPrior.With(0, width), GammaPrior.With(0.001, 0.001)], Quantile(0.1));
        Outcome[] outcomes = (request with { Methods = [Method.Bayes, Method.Mcmc, Method.Lindley] }).Run(TypeII(Times, 8))[^3..];
        Near(grid.Mean((u, _) => Conditional(Exp(u))), outcomes[0].Value, 1e-5);
        Assert.All(outcomes, outcome => Assert.Equal(isRuled, outcome.Warning?.Contains("negligible posterior probability") == true));
    }

    /// <summary>The rate is Gamma(shape, 10000.01), so the density of exp(−100 · rate) is unbounded at 1.</summary>
    [Theory]
    [InlineData(0.01)]
    [InlineData(0.05)]
    [InlineData(0.5)]
    public void The_shortest_interval_ends_where_the_density_is_unbounded(double shape)
    {
        Request request = BayesFor(Exponential.Compiled, [Unknown], [GammaPrior.With(shape, 0.01)], Reliability(100), Hazard(1));
        Outcome[] outcomes = (request with { CredibleInterval = Interval.Hpd }).Run(Of(RunningAt(1000, 10)));
        double rate = MathNet.Numerics.Distributions.Gamma.InvCDF(shape, 1, 0.95) / 10_000.01;
        Assert.Equal((0, 1, 0), (outcomes[0].Lower, outcomes[1].Upper, outcomes[2].Lower));
        Near(rate, outcomes[0].Upper, 1e-7);
        Near(rate, -Log(outcomes[1].Lower) / 100, 1e-7);
        Near(rate, outcomes[2].Upper, 1e-7);
    }
}
