using EBayes.Data;
using EBayes.Definitions;
using EBayes.MaximumLikelihood;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using static EBayes.Observation;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Families;

public class ThresholdTests
{
    private static readonly double[] Times = [31, 37, 41, 44, 46, 49, 52, 54, 57, 61, 64, 70, 78];

    /// <summary>The reference solves the score equations in R, and inverts <c>optimHess</c>.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(1e-9)]
    [InlineData(1e12)]
    public void An_unbounded_likelihood_gives_its_interior_maximum_in_any_unit_and_says_so(double unit)
    {
        MaximumLikelihoodFit fit = Fits.Of(ShiftedWeibull.Compiled, Fits.Failures(Times.Select(time => time * unit)));
        fit.Finds(2.19909515519, 30.15457217082 * unit, 25.90041748075 * unit);
        Near(9.092824 * unit, fit.StandardError(2), 1e-4);
        Assert.Contains("best interior maximum", fit.Warning);
    }

    [Fact]
    public void With_a_falling_hazard_there_is_no_interior_maximum() => Assert.Contains(
        "grows without bound as threshold nears the first failure",
        Fits.Of(ShiftedWeibull.Compiled, Fits.Failures(10.01, 10.05, 10.3, 11, 13, 19, 40, 120)).Undefined);

    [Theory]
    [InlineData(Unknown)]
    [InlineData(0.25)]
    public void A_bounded_likelihood_has_its_threshold_at_the_first_failure_with_no_Wald_error(double rate)
    {
        // The unit that was withdrawn before the threshold adds no time on test.
        LifeData data = Lives.Of(RunningAt(2), FailedAt(5), FailedAt(6), FailedAt(9), RunningAt(12));
        MaximumLikelihoodFit fit = Fits.Of(ShiftedExponential.Compiled, data, rate, Unknown);
        fit.Finds(3.0 / 12, 5);
        Near(3 * Math.Log(0.25) - 3, fit.LogLikelihood);
        Assert.Equal(double.NaN, fit.StandardError(1));
    }

    [Fact]
    public void An_end_leaves_errors_and_intervals_only_to_what_does_not_depend_on_it()
    {
        Request request = For(Pareto.Compiled) with { ConfidenceInterval = Interval.LogWald };
        Outcome[] rows = (request with { Targets = [.. request.Targets, Quantile(0.5)] }).Run(Fits.Failures(Times));
        double shape = Times.Length / Times.Sum(time => Math.Log(time / 31));
        Near(shape / Math.Sqrt(Times.Length), rows[0].StandardError);
        Near(31 * Math.Pow(2, 1 / shape), rows[2].Value);
        Assert.All(rows[1..], row => Assert.Equal((double.NaN, double.NaN), (row.StandardError, row.Lower)));
    }

    [Fact]
    public void An_upper_edge_is_estimated_by_the_last_failure() =>
        Fits.Of(PowerFunction.Compiled, Fits.Failures(Times)).Finds(Times.Length / Times.Sum(time => Math.Log(78 / time)), 78);

    [Fact]
    public void An_included_end_is_the_estimate_only_where_it_beats_the_interior()
    {
        Fits.Of(Sloped.Compiled, Fits.Failures(0.05, 0.1, 0.2, 0.4)).Finds(-1);

        // The score 0.8 / (1 + 0.8 s) − 0.6 / (1 − 0.6 s) is 0 at s = 5 / 24.
        Fits.Of(Sloped.Compiled, Fits.Failures(0.9, 0.2)).Finds(5.0 / 24);
        Fits.Of(LinearHazard.Compiled, Fits.Failures(0.1, 0.2, 0.7, 3, 16)).Finds(5.0 / 20, 0);
    }

    /// <summary>Under a flat prior the threshold lies below the first failure by an exponential with rate n · rate.</summary>
    [Theory]
    [InlineData(Method.Bayes, 1e-8)]
    [InlineData(Method.Mcmc, 3e-3)]
    [InlineData(Method.Nuts, 3e-3)]
    public void The_posterior_of_a_threshold_ends_at_the_first_failure(Method method, double tolerance)
    {
        Request request = For(ShiftedExponential.Compiled, 0.1, Unknown) with
        {
            Priors = [null, UniformPrior.With(0, 1000)],
            Methods = [method],
            Losses = [LossOf(Squared.Compiled)],
        };
        Near(31 - 1 / 1.3, request.Run(Fits.Failures(Times))[0].Value, tolerance);
    }
}
