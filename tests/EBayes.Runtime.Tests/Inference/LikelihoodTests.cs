using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Requests;
using static EBayes.Observation;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Inference;

/// <summary>References are from mpmath, at 40 digits and for single intervals at 400.</summary>
public class LikelihoodTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Mixed_censoring_has_the_right_derivatives_to_third_order_in_vector_and_scalar_code(bool alone)
    {
        double[] expected =
        [
            -38.37634320496125, -3.606949482991651, 0.7614108402015059, -10.45718519658004, 1.385109146659738, -0.9523171306160041,
            6.065358124684281, 2.279146078377278, -1.501581957449548, 0.5698318984601244,
        ];
        double[] sums = new double[10];
        (For(Weibull.Compiled) with { Workload = WorkloadOf(alone) }).LikelihoodOf(Lives.Of(Lives.Mixed)).Derivatives(3, [1.5, 7], sums);
        Assert.All(sums, (sum, i) => Near(expected[i], sum, 1e-12));
    }

    [Theory]
    [InlineData(5, 5 + 1e-9, -23.03562852402472, 0.5333165318144384, -0.1001430774132222, -0.04338954022639866)]
    [InlineData(5, 5.03, -5.820142689756568, 0.5354063735805863, -0.09956087195443496, -0.04332516315633557)]
    [InlineData(5, 5.2, -3.930149996909941, 0.5467566151183819, -0.09619105867332593, -0.04283461781802595)]
    [InlineData(400, 401, -432.1797060912907, -1745.632309932372, 436.5306602539904, 2015.056449468132)]
    [InlineData(1e-30, 2e-30, -105.9317383057132, -69.95122097724573, -0.1428571428571429, 0)]
    [InlineData(1e-3, 500, -1.707469441906277e-6, 1.5117363167236e-5, -2.995510758421104e-6, 2.436162673154203e-5)]
    public void Narrow_intervals_and_far_tails_do_not_cancel(
        double lower, double upper, double value, double first, double second, double third)
    {
        double[] sums = new double[10];
        For(Weibull.Compiled).LikelihoodOf(Lives.Of(new Observation(lower, upper))).Derivatives(3, [1.5, 7], sums);
        Near(value, sums[0], 1e-12);
        Near(first, sums[1]);
        Near(second, sums[4]);
        Assert.Equal(third, sums[7], 1e-9 * (1 + Math.Abs(third)));
    }

    [Fact]
    public void Each_lane_has_the_value_of_its_own_parameters()
    {
        Likelihood likelihood = For(Weibull.Compiled).LikelihoodOf(Lives.Of(Lives.Mixed));
        Lanes[] point = [1.5, 7];
        (Lane.At(ref point[0], 1), Lane.At(ref point[1], 1)) = (1.222805076832338, 7.99041548500565);
        Lanes values = likelihood.Values<Lanes>(point);
        Near(-38.37634320496125, Lane.Of(values, 0), 1e-13);
        Near(-37.59871968672189, Lane.Of(values, 1), 1e-13);
    }

    [Fact]
    public void Censoring_outside_the_support_adds_nothing()
    {
        LifeData data = Lives.Of([.. Lives.Mixed, RunningAt(0, 5), RunningAt(-2)]);
        Near(-38.37634320496125, For(Weibull.Compiled).LikelihoodOf(data).Value([1.5, 7]), 1e-13);
    }

    [Fact]
    public void A_power_of_the_parameter_is_served_by_the_statistic()
    {
        Likelihood likelihood = For(MeanTime.Compiled).LikelihoodOf(Lives.Of(Lives.Short));
        double[] sums = new double[4];
        likelihood.Derivatives(3, [2], sums);
        Assert.Equal(new Statistic(5, 20), likelihood.Statistic);

        // −5 ln θ − 20 / θ at θ = 2.
        double[] expected = [-5 * Math.Log(2) - 10, 2.5, -3.75, 6.25];
        Assert.All(sums, (sum, i) => Near(expected[i], sum, 1e-14));
    }

    [Fact]
    public void Any_multiplier_is_served_by_the_statistic_alone()
    {
        Likelihood likelihood = For(GumbelType1.Compiled, Unknown, 2).LikelihoodOf(new LifeData { Statistic = new(5, 20) });
        double[] sums = new double[10];
        likelihood.Derivatives(3, [1, 2], sums);

        // −5 μ / 2 − 20 e^(−μ / 2) at μ = 1.
        double exposure = 20 * Math.Exp(-0.5);
        Near(-2.5 - exposure, sums[0], 1e-13);
        Near(-2.5 + exposure / 2, sums[1], 1e-13);
        Near(-exposure / 4, sums[3], 1e-13);
        Near(exposure / 8, sums[6], 1e-13);
    }

    [Fact]
    public void The_total_keeps_terms_that_are_below_its_last_digit()
    {
        LifeData data = Lives.Of(Enumerable.Range(0, 100_000).Select(i => FailedAt(i == 0 ? 1e16 : 0.25 + i % 2 * 0.5)));
        Assert.Equal(1e16 + 50_000, For(Exponential.Compiled).LikelihoodOf(data).Statistic!.Value.Total, 2.0);
    }

    [Fact]
    public void A_form_in_F_has_no_statistic_under_right_censoring_except_as_published()
    {
        Request request = For(GumbelType2.Compiled, 1, Unknown);
        LifeData data = Lives.Of(FailedAt(1), FailedAt(2), RunningAt(2, 3));
        Assert.Null(request.LikelihoodOf(data).Statistic);
        Assert.Equal(new Statistic(2, 3), request.AsPublished().LikelihoodOf(data).Statistic);
    }
}
