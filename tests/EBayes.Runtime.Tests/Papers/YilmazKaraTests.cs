using EBayes.Compiled;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using EBayes.Runtime.Tests.Studies;
using EBayes.Studies.Conditions;
using EBayes.Studies.Measuring;
using static System.Math;

namespace EBayes.Runtime.Tests.Papers;

public class YilmazKaraTests
{
    private static readonly double[] Times = [12.5, 24.4, 58.2, 68.0, 69.1, 95.5, 96.6, 97.0, 114.2, 123.1, 125.6, 152.7];
    private static readonly double[] PrintedLogs =
        [2.5227, 3.1946, 4.0639, 4.2195, 4.2356, 4.5591, 4.5706, 4.5747, 4.7380, 4.8133, 4.8331, 5.0285];
    private static readonly Request Mle = Ask.For(GumbelType1.Compiled);

    [Fact]
    public void Table_4_is_a_fit_to_the_raw_times_with_its_columns_exchanged()
    {
        Outcome[] raw = Mle.Run(Grinders(Times));
        Assert.Equal(154.24, raw[0].Value, 0.005);
        Assert.Equal(51.94, raw[1].Value, 0.015);
        Assert.Equal([5.08904, 0.60753], Mle.Run(Grinders(PrintedLogs)).Select(outcome => Round(outcome.Value, 5)));
    }

    [Fact]
    public void Two_logarithms_are_mistyped()
    {
        Assert.Equal([12.5, 123.1], Times.Where((time, i) => Abs(Log(time) - PrintedLogs[i]) > 1e-4));
        Assert.Equal([5.08894, 0.60731],
            Mle.Run(Grinders([.. Times.Select(time => Log(time))])).Select(outcome => Round(outcome.Value, 5)));
    }

    [Theory]
    [InlineData(30, 27, 0.0416, 0.0258)]
    [InlineData(30, 21, 0.0465, 0.0381)]
    [InlineData(50, 45, 0.0245, 0.0163)]
    [InlineData(50, 35, 0.0290, 0.0238)]
    [InlineData(100, 90, 0.0112, 0.0081)]
    [InlineData(100, 70, 0.0151, 0.0109)]
    public void The_MSEs_of_Table_1_hold_but_Wald_intervals_cover_less_than_their_level(int m, int k, double mu, double sigma)
    {
        StudyRow[] rows = Standard(m, k).Asking(request => request with { ConfidenceInterval = Interval.Wald }).Simulate(100_000);
        rows[0].Mse.AssertNear(mu, 0.1);
        rows[1].Mse.AssertNear(sigma, 0.1);
        Assert.All(rows, row => Assert.InRange(row.Coverage!.Value.Value, 0.89, 0.948));
    }

    [Fact]
    public void Table_3_cannot_come_from_a_prior_mean_of_4()
    {
        double Bias(double mean) => Abs(Standard(30, 27)
            .Asking(request => request with { Methods = [Method.Lindley], Priors = [NormalPrior.With(mean, 1), GammaPrior.With(4, 4)] })
            .Simulate(400)[0].Bias!.Value.Value);
        Assert.Equal(0.0257, Bias(0), 0.03);
        Assert.True(Bias(4) > 0.1);
    }

    [Fact]
    public void I22_L222_and_the_Lindley_formula_for_sigma_hold_once_mended()
    {
        LifeData data = Grinders(PrintedLogs);
        (double mu, double sigma) = (Mle.Run(data)[0].Value, Mle.Run(data)[1].Value);
        double[] sums = new double[new DerivativeLayout(2).Length(3)];
        Mle.LikelihoodOf(data).Derivatives(3, [mu, sigma], sums);
        (double l11, double l12, double l22, double l111, double l112, double l122, double l222) =
            (sums[3], sums[4], sums[5], sums[6], sums[7], sums[8], sums[9]);

        // The survivors' terms need the factor y − μ, as the failures' have; and the second term of L222 has one σ too many.
        double[] z = [.. PrintedLogs.Select(y => (y - mu) / sigma)];
        double Tilted(int power) => z.Sum(each => Pow(each, power) * Exp(each)) + 8 * Pow(z[^1], power) * Exp(z[^1]);
        Ask.Near((-2 * z.Sum() + 2 * Tilted(1) + Tilted(2) - 12) / Pow(sigma, 2), -l22);
        Ask.Near((-24 - 6 * z.Sum() + 6 * Tilted(1) + 6 * Tilted(2) + Tilted(3)) / Pow(sigma, 3), l222);

        // The last term needs σ22², not σ12².
        double determinant = l11 * l22 - l12 * l12;
        (double s11, double s12, double s22) = (-l22 / determinant, l12 / determinant, -l11 / determinant);
        double expected = sigma - s12 * mu - s22 / sigma
            + (l111 * s11 * s12 + l112 * (s11 * s22 + 2 * s12 * s12) + 3 * l122 * s12 * s22 + l222 * s22 * s22) / 2;
        var fit = YilmazKara2023.Estimate(Sample.TypeII(PrintedLogs, 20), NormalPrior.With(0, 1), GammaPrior.With(0, 0));
        Ask.Near(expected, fit.Sigma.Squared.Lindley.Value, 1e-8);
    }

    [Fact]
    public void The_asymmetric_losses_have_no_exact_estimate_of_a_location()
    {
        Outcome[] outcomes = (Mle with
        {
            Methods = [Method.Bayes],
            Priors = [NormalPrior.With(0, 1), GammaPrior.With(0, 0)],
            Losses = [Ask.LossOf(GeneralEntropy.Compiled, 1.5), Ask.LossOf(WeightedSquared.Compiled)],
        }).Run(Grinders(PrintedLogs));
        Assert.Equal([true, true, false, false], outcomes.Select(outcome => outcome.Undefined is not null));
    }

    private static Condition Standard(int m, int k) => Conditions.Of(GumbelType1.Compiled, [0, 1], Plan.TypeII(m, k));

    private static LifeData Grinders(double[] failures) => Lives.TypeII(failures, units: 20);
}
