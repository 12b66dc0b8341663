using EBayes.Compiled;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Inference;
using EBayes.Models;
using EBayes.Requests;
using static System.Math;
using static EBayes.Observation;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Inference.Lives;

namespace EBayes.Runtime.Tests.Inference;

/// <summary>Likelihoods that are highest at a limit of their family, and failures on an edge of the support.</summary>
public class BoundaryTests
{
    /// <summary>z² / 2 at the level 0.95.</summary>
    private const double Fall = 1.920729410347062;

    /// <summary>As its shape grows, the exponentiated Weibull tends to F = (x / last)^k, whose maximum has a closed form.</summary>
    [Fact]
    public void A_maximum_that_the_power_function_limit_beats_is_said_to_be_local()
    {
        int beaten = 0;
        for (int seed = 1; seed <= 150; seed++)
        {
            LifeData data = Drawn(Weibull.Compiled, [1 + seed % 5, 100], Plan.Complete(8 + seed % 17), seed);
            double[] x = data.Failures.Times.ToArray();
            double k = x.Length / x.Sum(time => Log(x.Max() / time)), limit = x.Sum(time => Log(k / time) + k * Log(time / x.Max()));
            Analysis analysis = Analyse(For(ExponentiatedWeibull.Compiled), data);
            if (!(analysis.LogLikelihood < limit - 0.01))
                continue;
            beaten++;
            Assert.True(analysis.Warnings is [{ } warning] && warning.Contains("local maximum"), $"Seed {seed} has no warning.");
        }

        Assert.InRange(beaten, 10, 150);
    }

    /// <summary>The Lomax tends to the exponential, and its profile in the scale is a sum that a fine grid can maximise.</summary>
    [Fact]
    public void Every_local_maximum_of_the_Lomax_is_reported_with_a_warning_only_where_the_exponential_beats_it()
    {
        int beaten = 0;
        for (int seed = 1; seed <= 1200; seed++)
        {
            LifeData data = Drawn(Weibull.Compiled, [0.6, 1], Plan.Complete(2 + seed % 4), seed);
            double[] x = data.Failures.Times.ToArray();
            double Profile(double scale) => x.Sum(time => double.LogP1(time / scale)) is var total
                ? x.Length * (Log(x.Length / (total * scale)) - 1) - total : 0;
            int nodes = (int)(100 * (12 + Log(x.Max() / x.Min())));
            double[] profile = [.. Enumerable.Range(0, nodes).Select(i => Profile(x.Min() * Exp(-6 + i * 0.01)))];
            double[] peaks = [.. Enumerable.Range(1, profile.Length - 2)
                .Where(i => profile[i] > Max(profile[i - 1], profile[i + 1]) && profile[i] > profile.Skip(i).Take(150).Min() + 0.02)
                .Select(i => profile[i])];
            double limit = -x.Length * (Log(x.Average()) + 1);
            if (peaks.Length == 0 || Abs(peaks.Max() - limit) < 1e-3)
                continue;

            Analysis analysis = Analyse(For(Lomax.Compiled), data);
            Assert.True(Abs(peaks.Max() - analysis.LogLikelihood) < 1e-4, $"Seed {seed}: {analysis.Fit.Undefined}");
            Assert.Equal(peaks.Max() < limit, analysis.Warnings.Count > 0);
            beaten += analysis.Warnings.Count;
        }

        Assert.InRange(beaten, 3, 1200);
    }

    [Fact]
    public void Without_failures_a_known_shape_leaves_a_bound_on_every_target()
    {
        Request request = For(Weibull.Compiled, 2, Unknown);
        request = request with { Targets = [.. request.Targets, Reliability(500), Quantile(0.1)], ConfidenceInterval = Interval.Profile };
        Outcome[] outcomes = request.Run(Of(RunningAt(900, 2), RunningAt(1500)));
        double scale = Sqrt((2 * 900 * 900 + 1500 * 1500) / Fall);
        Assert.All(outcomes, outcome => Assert.Contains("no failures", outcome.Undefined));
        Assert.Equal([double.PositiveInfinity, 1, double.PositiveInfinity], outcomes.Select(outcome => outcome.Upper));
        Near(scale, outcomes[0].Lower);
        Near(Exp(-Pow(500 / scale, 2)), outcomes[1].Lower);
        Near(scale * Sqrt(-Log(0.9)), outcomes[2].Lower);
    }

    [Fact]
    public void Without_survivors_a_location_is_bounded_from_above()
    {
        Request request = For(Logistic.Compiled, Unknown, 3) with { ConfidenceInterval = Interval.Profile };
        Outcome outcome = request.Run(Of(FailedBefore(1e4, 5)))[0];
        Assert.Equal(double.NegativeInfinity, outcome.Lower);
        Near(1e4 + 3 * Log(Exp(Fall / 5) - 1), outcome.Upper);
    }

    /// <summary>ln L = −(1/2)^k · 8 − 2^k is highest at 4^k = 8.</summary>
    [Fact]
    public void Without_failures_a_shape_alone_can_have_a_maximum() =>
        Near(1.5, For(Weibull.Compiled, Unknown, 10).Run(Of(RunningAt(5, 8), RunningAt(20)))[0].Value);

    [Fact]
    public void A_failure_at_zero_counts_where_the_density_is_finite_there()
    {
        LifeData data = Of(FailedAt(0, 2), FailedAt(3), FailedAt(7), RunningAt(10));
        Near(4 / 20.0, For(Exponential.Compiled).Run(data)[0].Value);
        Near(20 / 4.0, For(Weibull.Compiled, 1, Unknown).Run(data)[0].Value);
        Near(4 / 20.0, For(Gamma.Compiled, 1, Unknown).Run(data)[0].Value);
        Near(4 / (Log(1.3) + Log(1.7) + Log(2)), For(Lomax.Compiled, Unknown, 10).Run(data)[0].Value);
        Assert.Contains("every time is 0", For(Exponential.Compiled).Run(Of(FailedAt(0, 3)))[0].Undefined);
    }

    [Fact]
    public void A_failure_at_zero_is_refused_with_the_remedy_where_the_density_is_zero_or_unbounded()
    {
        foreach (DistributionModel model in (DistributionModel[])[Weibull.Compiled, Lognormal.Compiled, Rayleigh.Compiled])
            Assert.Contains("left-censored", Assert.Throws<EBayesException>(() => For(model).Run(Of(FailedAt(0), FailedAt(3)))).Message);
    }

    /// <summary>With the shape at its best, ln L grows as ln(1 / scale) − n ln ln(1 / scale), without bound.</summary>
    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    [InlineData(1e6)]
    public void A_failure_at_zero_is_blamed_where_it_leaves_the_likelihood_unbounded(double unit)
    {
        LifeData data = Of(((double[])[0, 12, 23, 31, 38, 52, 77, 90, 121, 160]).Select(time => FailedAt(unit * time)));
        string? reason = For(Lomax.Compiled).Run(data)[0].Undefined;
        Assert.All(["failed at time 0", "scale goes to 0", "left-censored"], words => Assert.Contains(words, reason));
    }

    [Fact]
    public void Details_change_no_estimate()
    {
        foreach (DistributionModel model in (DistributionModel[])[Lomax.Compiled, LogLogistic.Compiled, TransmutedRate.Compiled])
        {
            for (int seed = 1; seed <= 20; seed++)
            {
                LifeData data = Drawn(Weibull.Compiled, [0.5 + seed % 4, 1], Plan.Complete(4 + seed), seed);
                Request request = For(model) with { ConfidenceInterval = Interval.LogWald };
                Assert.Equal(request.Run(data), (request with { Details = true, Risks = true }).Run(data));
            }
        }
    }

    /// <summary>These lives are too alike for any weight from −1 to 1, so at the formula's maximum the density turns negative.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_maximum_at_which_the_formula_is_no_distribution_is_never_the_estimate(bool replicated)
    {
        Request request = For(TransmutedRate.Compiled) with { Workload = replicated ? Workload.Replications : Workload.Several };
        Assert.Contains("no distribution", request.Run(TypeII([8, 9, 10, 11, 12, 14], 6))[0].Undefined);
    }

    private static Analysis Analyse(Request request, LifeData data)
    {
        var analysis = new Analysis(request);
        analysis.Run(data, default, 0, new Outcome[analysis.Estimators.Count]);
        return analysis;
    }
}
