using EBayes.Definitions;
using EBayes.Likelihoods;
using EBayes.Requests;
using EBayes.Targets;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Inference;

public class TargetTests
{
    [Theory]
    [InlineData(0.05, 1e-9)]
    [InlineData(0.5, 3)]
    [InlineData(1, 1)]
    [InlineData(40, 1e14)]
    public void The_Weibull_mean_is_a_gamma_function(double shape, double scale) =>
        Near(scale * Math.Exp(Special.LogGamma(1 + 1 / shape)), Mean.Bind(For(Weibull.Compiled).Model).Value([shape, scale]));

    [Theory]
    [InlineData(0.3)]
    [InlineData(5)]
    public void The_lognormal_mean_has_its_closed_form_derivatives(double sigma)
    {
        double[] jet = new double[6];
        Mean.Bind(For(Lognormal.Compiled).Model).Derivatives([2, sigma], jet);
        double[] factors = [1, 1, sigma, 1, sigma, 1 + sigma * sigma];
        Assert.All(jet, (entry, i) => Near(factors[i] * Math.Exp(2 + sigma * sigma / 2), entry, 1e-9));
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    [InlineData(1e4)]
    public void A_tail_that_changes_its_law_far_out_is_resolved(double lambda) =>
        Near(3, Mean.Bind(For(InverseGaussian.Compiled).Model).Value([3, lambda]), 1e-8);

    [Fact]
    public void A_mean_has_derivatives_although_the_quantiles_in_its_tail_overflow()
    {
        // The mean is scale / (shape − 1).
        double[] jet = new double[6], expected = [200, -2e4, 100, 4e6, -1e4];
        Mean.Bind(For(Lomax.Compiled).Model).Derivatives([1.01, 2], jet);
        Assert.All(expected, (entry, i) => Near(entry, jet[i], 1e-7));
    }

    [Fact]
    public void A_mean_on_the_whole_line_may_be_negative() =>
        Near(-3 - 2 * 0.5772156649015329, Mean.Bind(For(GumbelType1.Compiled).Model).Value([-3, 2]), 1e-13);

    [Theory]
    [InlineData(3)]
    [InlineData(1.01)]
    [InlineData(1.0001)]
    public void A_heavy_tail_has_its_mean_up_to_the_point_where_that_diverges(double shape) => Near(
        2 * Math.PI / shape / Math.Sin(Math.PI / shape), Mean.Bind(For(LogLogistic.Compiled).Model).Value([shape, 2]), 1e-9);

    [Theory]
    [InlineData(1)]
    [InlineData(0.9999)]
    [InlineData(0.1)]
    public void A_tail_that_is_too_heavy_has_an_infinite_mean(double shape) =>
        Assert.Equal(double.PositiveInfinity, Mean.Bind(For(LogLogistic.Compiled).Model).Value([shape, 2]));

    [Fact]
    public void The_logarithm_of_a_quantile_stays_finite_where_the_quantile_overflows() =>
        Near(1e4 * Math.Log(Math.Log(10)), Quantile(0.9).Bind(For(Weibull.Compiled).Model).LogValue([1e-4, 1]));

    [Fact]
    public void Each_target_has_its_value_and_delta_method_error()
    {
        // From mpmath, by differentiating the closed forms.
        (double Value, double Error)[] expected =
        [
            (0.6511095473195383, 0.09270180447475021), (0.1311694982720537, 0.03420807084587488),
            (1.268595961862251, 0.6220610703451494), (7.480843555701601, 1.632916353724577),
        ];
        Request request = For(Weibull.Compiled) with { Targets = [Reliability(4), Hazard(4), Quantile(0.1), Mean] };
        Assert.All(request.Run(Lives.Of(Lives.Mixed)), (outcome, i) =>
        {
            Near(expected[i].Value, outcome.Value, 1e-12);
            Near(expected[i].Error, outcome.StandardError, 1e-8);
        });
    }

    [Fact]
    public void An_infinite_mean_is_undefined_with_the_reason()
    {
        Outcome outcome = (For(LogLogistic.Compiled, 0.8, Unknown) with { Targets = [Mean] }).Run(Lives.Of(Lives.Mixed))[0];
        Assert.Contains("no finite mean", outcome.Undefined);
        Assert.Equal(double.NaN, outcome.Value);
    }
}
