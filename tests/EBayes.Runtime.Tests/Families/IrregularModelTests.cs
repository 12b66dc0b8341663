using EBayes.Fitting;
using EBayes.Runtime.Tests.Structured;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Families;

/// <summary>Mixtures and thresholds under regressions and groups.</summary>
public class IrregularModelTests
{
    // In lot a the clusters lie at 3 and 530; in lot b, with fewer late failures, at 103 and 530.
    private static readonly double[] Times = [1, 2, 3, 4, 5, 500, 510, 520, 530, 540, 550, 560, 101, 102, 103, 104, 105, 510, 530, 550];
    private static readonly LifeSample Lots = Units.Failed(Times).WithFactor("lot", Units.Many(20, i => i < 12 ? "a" : "b"));

    [Fact]
    public void A_regressed_weight_belongs_to_the_earlier_component()
    {
        LifeFit fit = Distribution.Of<TwoNormals>().Fit(Lots, new FitOptions().WithRegression("weight ~ lot"));

        Near(53, fit["mu1"].Value, 1e-6);
        Near(Math.Log(5.0 / 7), fit["weight.intercept"].Value, 1e-6);
        Near(Math.Log(7.0 / 3), fit["weight.lot[b]"].Value, 1e-6);
        Assert.Contains(fit.Warnings, warning => warning.Contains("best interior maximum"));
    }

    // Without the term, the early component's variance is 2502 and not 2. Were the labels to swap, the term would cost nothing.
    [Fact]
    public void A_test_of_one_component_is_not_passed_by_the_other()
    {
        LifeFit fit = Distribution.Of<TwoNormals>().Fit(Lots, new FitOptions().WithRegression("mu1 ~ lot").WithRegression("mu2 ~ lot"));

        Near(10 * Math.Log(2502 / 2.0), fit.Tests[0].Statistic!.Value, 1e-5);
        Assert.Equal(0, fit.Tests[1].Statistic!.Value, 1e-5);
    }

    // Beyond the first failure, lot a has 12 failures in 3713 hours and lot b has 8 in 2097.
    [Fact]
    public void A_term_is_tested_with_the_threshold_at_the_first_failure() => Near(
        2 * (12 * Math.Log(12 / 3713.0) + 8 * Math.Log(8 / 2097.0) - 20 * Math.Log(20 / 5810.0)),
        Distribution.Of<ShiftedExponential>().Fit(Lots, new FitOptions().WithRegression("rate ~ lot")).Tests[0].Statistic!.Value,
        1e-5);

    [Fact]
    public void A_threshold_for_each_group_beside_a_shared_rate_is_not_sought_and_says_so() => Assert.Contains(
        "Give threshold as known, or as shared",
        Distribution.Of<ShiftedExponential>().Fit(Lots, new FitOptions().WithGroups("lot").WithShared("rate"))["rate"].Reason);
}
