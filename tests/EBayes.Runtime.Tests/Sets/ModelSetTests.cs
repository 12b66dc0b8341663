using EBayes.Definitions;
using EBayes.Runtime.Tests.Fitting;
using static System.Math;

namespace EBayes.Runtime.Tests.Sets;

public class ModelSetTests
{
    [Fact]
    public void A_regression_has_a_member_for_each_term_and_takes_its_covariates_by_name()
    {
        PowerLawSet.Results fit = PowerLawSet.Estimate(Ovens.Units, shape: 1);

        Assert.Equal(-Log2(10), fit.ScaleLogVolts.Mle.Value, 1e-7);
        Assert.Equal(1 / Ovens.Rate(5), fit.Scale(volts: 5).Mle.Value, 1e-4);
        Assert.Equal(-Log(0.9) / Ovens.Rate(15), fit.B10(volts: 15).Mle.Value, 1e-6);
        Assert.Equal(Exp(-2 * Ovens.Rate(15)), fit.SurvivalAt(time: 2, volts: 15), 1e-8);
    }

    // Each part has r failures in T hours, so a Gamma(2, 10) prior gives the posterior mean (r + 2) / (T + 10).
    [Fact]
    public void Groups_and_causes_are_arguments_and_keep_their_closed_forms()
    {
        ModeSet.Results fit = ModeSet.Estimate(Ovens.Units, ratePrior: GammaPrior.With(2, 10));

        Assert.Equal(3.0 / 20, fit.Rate(oven: "hot", mode: "wear").Mle.Value, 1e-14);
        Assert.Equal(3.0 / 110, fit.Rate(oven: "cool", mode: "seal").Squared.Bayes.Value, 1e-14);
        Assert.Equal(0.2, fit.Hazard(oven: "hot").Mle.Value, 1e-9);
        Assert.Equal(5.0 / 30, fit.Hazard(oven: "hot", mode: "wear").Squared.Bayes.Value, 1e-9);
        Assert.Contains("rate[hot,wear]", Assert.Throws<EBayesException>(() => fit.Rate("hot", "waer")).Message);
    }

    [Fact]
    public void A_factor_s_coefficient_takes_its_level_and_a_prediction_allocates_nothing()
    {
        FactorSet.Results fit = FactorSet.Estimate(Ovens.Units);
        fit.HazardAt(1, oven: "cool");
        long before = GC.GetAllocatedBytesForCurrentThread();
        double hazard = fit.HazardAt(1, oven: "hot");

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(0.2, hazard, 1e-8);
        Assert.Equal(-Log(10), fit.RateOven(oven: "cool").Mle.Value, 1e-7);
    }

    // The exposure is 10 · 100 + 20 · 20 volt-hours.
    [Fact]
    public void A_declared_covariate_is_read_from_the_data() =>
        Assert.Equal(6.0 / 1400, LoadedSet.Estimate(Ovens.Units).Wear.Mle.Value, 1e-14);

    [Fact]
    public void A_column_of_text_is_never_taken_for_a_number() =>
        Assert.Contains("factor(oven)", Assert.Throws<EBayesException>(() => UnmarkedSet.Estimate(Ovens.Units)).Message);
}

[Estimators<Weibull>("scale"), WithRegression("scale ~ log(volts)"), WithTarget(Characteristic.Quantile, 0.1, Name = "B10")]
internal static partial class PowerLawSet;

[Estimators<Exponential>, WithGroups("oven"), WithCauses("mode"), WithLoss<Squared>, WithTarget(Characteristic.Hazard, 1)]
internal static partial class ModeSet;

[Estimators<Exponential>, WithRegression("rate ~ oven"), WithReference("oven", "hot")]
internal static partial class FactorSet;

[Estimators<Exponential>, WithRegression("rate ~ oven + decades(volts)")]
internal static partial class UnmarkedSet;

[Distribution]
internal sealed partial class UnderLoad
{
    public static double Survival([Positive] double x, [Covariate, Positive] double load, [Positive] double wear) => Exp(-wear * load * x);
}

[Estimators<UnderLoad>, WithCovariate("load", "volts")]
internal static partial class LoadedSet;
