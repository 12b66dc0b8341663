using EBayes.Definitions;
using EBayes.Fitting;
using static System.Math;

namespace EBayes.Runtime.Tests.Fitting;

public class ModelFitTests
{
    private const double Z = 1.959963984540054;

    private static readonly FitOptions PowerLaw = new FitOptions().WithRegression("rate ~ log(volts)");
    private static readonly FitOptions ByOvenAndMode = new FitOptions().WithGroups("oven").WithCauses("mode");

    // The two log rates are independent, with the variances 1/2 and 1/4. At 5 volts the log rate is twice the first less the second.
    [Fact]
    public void A_target_at_a_new_condition_has_its_interval_and_warns_of_extrapolation()
    {
        LifeFit use = Fit(PowerLaw).At("volts=5");
        Estimate mean = use.Estimate(Characteristic.Mean);

        Assert.Equal(500, mean.Value, 1e-4);
        Assert.Equal(500 * Exp(-Z * 1.5), mean.Interval!.Value.Lower, 1e-4);
        Assert.Contains("far outside the data", mean.Warning);
        Assert.Contains(use.Warnings, warning => warning.StartsWith("volts=5 is far", StringComparison.Ordinal));
        Assert.Null(use["rate.intercept"].Warning);
        Assert.Equal(0.002, use["rate"].Value, 1e-9);
        Assert.Equal(Exp(-0.2), use.Curve(Characteristic.Reliability, [50, 100])[1].Value, 1e-7);
        Assert.Equal(Exp(-0.2), use.Lifetime!.Survival(100), 1e-7);
        Assert.Equal(0.75 / Pow(Log(2), 2), use.Covariance()![1, 1], 1e-6);
    }

    [Fact]
    public void Estimates_carry_their_conditions_and_the_first_is_the_base_of_acceleration()
    {
        LifeFit fit = Fit(PowerLaw.WithCondition("volts=10"));

        Assert.Equal([null, null, "volts=10", "volts=10"], fit.Estimates.Select(each => each.At));
        Assert.Equal(50, fit["mean"].Value, 1e-5);
        Assert.Equal(100, fit.At("volts=40")["acceleration-factor"].Value, 1e-4);
    }

    [Fact]
    public void A_term_is_tested_against_the_pooled_rate()
    {
        LikelihoodRatioTest test = Assert.Single(Fit(PowerLaw).Tests);

        Assert.Equal(("rate.log(volts)", false, 1), (test.Subject, test.IsOfSharing, test.DegreesOfFreedom));
        Assert.Equal(2 * (2 * Log(0.02) + 4 * Log(0.2) - 6 * Log(0.05)), test.Statistic!.Value, 1e-8);
        Assert.Equal(MathNet.Numerics.SpecialFunctions.Erfc(Sqrt(test.Statistic.Value / 2)), test.PValue!.Value, 1e-10);
    }

    [Fact]
    public void A_level_or_a_cause_picks_its_own_rows()
    {
        LifeFit fit = Fit(ByOvenAndMode);

        Assert.Null(fit.Lifetime);
        Assert.Equal(5, fit.At("oven=hot")["mean"].Value, 1e-6);
        Assert.Equal(5, fit.At("oven=hot").Lifetime!.Mean, 1e-6);
        Assert.Equal(0.15, fit.At("oven=hot,mode=wear")["rate"].Value, 1e-9);
        Assert.Equal(0.75, fit.At("mode=wear,oven=hot")["share"].Value, 1e-7);
        Assert.Equal(0.15, Assert.Single(fit.At("oven=hot,mode=wear").Lifetime!.Parameters), 1e-9);
        Assert.Equal(0.2 / 0.22, fit["exceeds:cool,hot"].Value, 1e-7);
    }

    [Fact]
    public void Failures_to_come_are_those_of_each_running_unit_at_its_own_rate() =>
        Assert.Equal(2 * (1 - Exp(-1)), Fit(new FitOptions().WithGroups("oven"))["failures:50"].Value, 1e-7);

    [Fact]
    public void A_reference_level_and_a_transform_by_type_shape_the_coefficients()
    {
        Assert.Equal(-Log(10), Fit(new FitOptions().WithRegression("rate ~ oven").WithReference("oven", "hot"))["rate.oven[cool]"].Value,
            1e-7);
        Assert.Equal(Log(10),
            Fit(new FitOptions().WithTransform<Decades>().WithRegression("rate ~ decades(volts)"))["rate.decades(volts)"].Value, 1e-7);
    }

    [Fact]
    public void What_needs_a_place_says_which_member_gives_it()
    {
        static void Refused(string advice, Func<object> ask) => Assert.Contains(advice, Assert.Throws<EBayesException>(ask).Message);

        Refused("with WithCondition(\"volts=VALUE\")", () => Fit(PowerLaw.WithTarget("mean")));
        Refused("with At(\"volts=VALUE\")", () => Fit(PowerLaw)["mean"]);
        Refused("mean at oven=cool", () => Fit(ByOvenAndMode)["mean"]);
        Refused("rate[hot,seal]", () => Fit(ByOvenAndMode).At("oven=hot")["rate"]);
        Refused("At: 'warm' is no level", () => Fit(ByOvenAndMode).At("oven=warm"));
        Refused("without At", () => Fit(ByOvenAndMode).At("oven=hot")["failures:5"]);
        Refused("the same distribution", () => Fit(new()).At("volts=5"));
        Refused("WithShared: ", () => Fit(PowerLaw.WithShared("rate")));
    }

    [Fact]
    public void A_predictor_gives_a_new_unit_its_own_life()
    {
        LifePredictor predictor = Fit(PowerLaw).ToPredictor();
        double[] parameters = new double[1];
        predictor.WriteParameters(parameters, 14);

        Assert.Equal(["volts"], predictor.Columns);
        Assert.Equal(Ovens.Rate(14), parameters[0], 1e-8);
        Assert.Equal(Exp(-3 * Ovens.Rate(14)), predictor.Survival(3, 14), 1e-8);
        Assert.Equal(Ovens.Rate(7), predictor.Hazard(3, 7), 1e-8);
        Assert.Equal(Log(2) / 0.2, predictor.Quantile(0.5, 20), 1e-6);
        Assert.Equal((1, 0), (predictor.Survival(-1, 14), predictor.Cdf(0, 14)));
    }

    [Fact]
    public void A_predictor_takes_the_whole_unit_unless_it_is_given_a_cause()
    {
        (LifePredictor whole, LifePredictor alone) = (Fit(ByOvenAndMode).ToPredictor(), Fit(ByOvenAndMode).ToPredictor("mode", "oven"));

        Assert.Equal(["rate[seal]", "rate[wear]"], whole.Parameters);
        Assert.Equal(Log(2) / 0.2, whole.Quantile(0.5, whole.Encode("oven", "hot")), 1e-9);
        Assert.Equal(0.02, whole.Hazard(1, whole.Encode("oven", "cool")), 1e-12);
        Assert.Equal(0.15, alone.Hazard(1, alone.Encode("mode", "wear"), alone.Encode("oven", "hot")), 1e-12);
    }

    [Fact]
    public void A_level_that_is_a_number_stands_for_itself()
    {
        LifePredictor predictor = Fit(new FitOptions().WithRegression("rate ~ rack")).ToPredictor();

        Assert.Equal(0.02, predictor.Hazard(1, 1), 1e-8);
        Assert.Equal(0.2, predictor.Hazard(1, 2), 1e-8);
        Assert.Contains("no level of rack", Assert.Throws<EBayesException>(() => predictor.Hazard(1, 0)).Message);
    }

    [Fact]
    public void A_predictor_refuses_a_unit_that_the_model_cannot_take()
    {
        LifePredictor predictor = Fit(PowerLaw).ToPredictor();

        Assert.Contains("log(volts) has no finite value", Assert.Throws<EBayesException>(() => predictor.Survival(1, -5)).Message);
        Assert.Contains("one for each of volts", Assert.Throws<EBayesException>(() => predictor.Survival(1)).Message);
        Assert.Contains("reads volts", Assert.Throws<EBayesException>(() => Fit(PowerLaw).ToPredictor("oven")).Message);
    }

    [Theory]
    [InlineData("weibull", "scale ~ log(volts)", false)]
    [InlineData("gamma", "rate ~ oven", false)]
    [InlineData("lognormal", "mu ~ arrhenius(volts)", true)]
    public void A_predictor_allocates_nothing(string word, string formula, bool hasCauses)
    {
        FitOptions options = new FitOptions().WithRegression(formula);
        LifePredictor predictor = Catalogue.BuiltIn[word].Fit(Ovens.Units, hasCauses ? options.WithCauses("mode") : options).ToPredictor();
        double[] parameters = new double[predictor.Parameters.Count];
        double Predict()
        {
            double value = predictor.Columns[0] == "oven" ? predictor.Encode("oven", "hot") : 15;
            predictor.WriteParameters(parameters, value);
            return predictor.Survival(predictor.Quantile(0.25, value), value) + 0 * predictor.Hazard(5, value);
        }

        Predict();
        long before = GC.GetAllocatedBytesForCurrentThread();
        double survival = Predict();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(0.75, survival, 1e-9);
    }

    private static LifeFit Fit(FitOptions options) => Distribution.Of<Exponential>().Fit(Ovens.Units, options);
}

[Transform]
internal sealed partial class Decades
{
    public static double Term(double value) => value / 10;
}
