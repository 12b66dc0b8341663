using EBayes.Compiled;
using EBayes.Hyperpriors;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Posteriors.Bench;

namespace EBayes.Runtime.Tests.Posteriors;

public class HyperRuleTests
{
    [Theory]
    [InlineData(0.5, 0.5)]
    [InlineData(0.01, 3)]
    [InlineData(2, 0.02)]
    [InlineData(500, 2)]
    [InlineData(1e4, 2e4)]
    public void A_beta_density_has_its_known_mean_however_peaked_or_unbounded(double u, double v) =>
        Near(3 * u / (u + v), HyperRule.Of(Beta(u, v, 3)).Mean, 1e-11);

    [Fact]
    public void A_density_with_a_kink_has_its_known_mean() =>
        Near((0.027 + 0.5 - 0.045 - 0.973 / 3) / 0.41, HyperRule.Of(new(TentHyperprior.Compiled, [])).Mean, 1e-12);

    [Fact]
    public void The_average_of_a_reciprocal_holds_eleven_digits_over_eighteen_decades()
    {
        HyperRule arcsine = HyperRule.Of(Beta(0.5, 0.5, 2)), flat = HyperRule.Of(Flat(2));
        for (double total = 1e-6; total < 1e12; total *= 1.37)
        {
            Near(1 / Math.Sqrt(total * (total + 2)), arcsine.AverageLanes(new Reciprocal(total)), 1e-11);
            Near(Math.Atanh(1 / (total + 1)), flat.AverageLanes(new Reciprocal(total)), total < 1e-4 ? 3e-11 : 1e-11);
        }
    }

    [Fact]
    public void A_pole_at_the_lower_end_is_integrated_where_the_density_tames_it_and_diverges_elsewhere()
    {
        Near(3, HyperRule.Of(Beta(2, 2)).AverageLanes(new Reciprocal(0)), 1e-11);
        Near(5, HyperRule.Of(Beta(1.5, 2)).AverageLanes(new Reciprocal(0)), 1e-11);
        Assert.Equal(double.PositiveInfinity, HyperRule.Of(Flat()).AverageLanes(new Reciprocal(0)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.5)]
    public void A_density_with_no_finite_integral_is_refused(double power) => Assert.Contains(
        "cannot be normalised", Assert.Throws<EBayesException>(
            () => HyperRule.Of(new(ReciprocalPowerHyperprior.Compiled, [power]))).Message);

    private readonly struct Reciprocal(double total) : ILaneFunction
    {
        public T At<T>(T x) where T : struct, IReal<T> => 1 / (total + x);
    }
}
