using EBayes.MaximumLikelihood;
using EBayes.Runtime.Tests.Inference;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Families;

public class MixtureTests
{
    /// <summary>The clusters lie so far apart that each component is the normal fitted to one of them.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(-1e-7)]
    [InlineData(1e9)]
    public void Two_clusters_are_found_in_any_unit_with_the_earlier_one_first(double unit)
    {
        double[] times = [500, 1, 510, 2, 520, 3, 530, 540, 4, 550, 560, 5];
        MaximumLikelihoodFit fit = Fits.Of(TwoNormals.Compiled, Fits.Failures(times.Select(time => time * unit)));
        double[] small = [3 * unit, Math.Sqrt(2) * Math.Abs(unit)], large = [530 * unit, 20 * Math.Abs(unit)];
        fit.Finds(unit > 0 ? [.. small, .. large, 5.0 / 12] : [.. large, .. small, 7.0 / 12]);
        Assert.Contains("best interior maximum", fit.Warning);
    }

    [Fact]
    public void Known_values_keep_their_components_and_a_bounded_likelihood_needs_no_warning()
    {
        MaximumLikelihoodFit fit = Fits.Of(TwoNormals.Compiled, Fits.Failures(1, 2, 3, 480, 520), Unknown, 20, Unknown, 1, Unknown);
        fit.Finds(500, 20, 2, 1, 0.4);
        Assert.Null(fit.Warning);
    }

    [Fact]
    public void A_mixture_that_collapses_names_the_time() => Assert.Contains(
        "the mixture collapses, since the likelihood grows without bound as one normal shrinks onto the time 1",
        Fits.Of(TwoNormals.Compiled, Fits.Failures(1, 1, 1, 1, 1, 100)).Undefined);

    /// <summary>With exponential lives, each step has its own rate: its failures over its time on test.</summary>
    [Fact]
    public void A_step_stress_test_gives_the_ratio_of_the_two_rates() =>
        Fits.Of(SteppedWeibull.Compiled, Lives.TypeII([2, 4, 5.5, 6, 6.5], units: 6), 1, Unknown, 5, Unknown)
            .Finds(1, 26.0 / 2, 5, 3 / 4.5 * 13);
}
