using EBayes.Definitions;
using EBayes.Fitting;

namespace EBayes.Runtime.Tests.Sets;

public class CountSetTests
{
    [Fact]
    public void A_Poisson_set_has_the_gamma_posterior_even_with_no_events()
    {
        DefectRates.Results<Estimate> some = DefectRates.Estimate(Sample.Complete([2, 0, 3]), GammaPrior.With(2, 1));
        DefectRates.Results<Estimate> none = DefectRates.Estimate(Sample.Complete([0, 0, 0]), GammaPrior.With(2, 1));

        Assert.Equal(5.0 / 3, some.Mle.Value, 1e-14);
        Assert.Equal(7.0 / 4, some.Squared.Bayes.Value, 1e-14);
        Assert.Equal(2.0 / 4, none.Squared.Bayes.Value, 1e-14);
        Assert.Contains("every count is 0", none.Mle.Reason);
        Assert.Contains("whole numbers", Assert.Throws<EBayesException>(
            () => DefectRates.Estimate(Sample.Complete([2, 0.5]), GammaPrior.With(2, 1))).Message);
    }

    [Fact]
    public void A_binomial_set_reads_its_trials_from_their_column()
    {
        LifeSample lots = LifeSample.OfRows([Observation.FailedAt(2), Observation.FailedAt(3)]).WithColumn("trials", [10, 20]);

        PassRates.Results fit = PassRates.Estimate(lots, BetaPrior.With(1, 2));

        Assert.Equal(5.0 / 30, fit.P.Mle.Value, 1e-14);
        Assert.Equal(6.0 / 33, fit.P.Squared.Bayes.Value, 1e-14);
    }
}

[Estimators<PoissonDistribution>, WithLoss<Squared>]
internal static partial class DefectRates;

[Estimators<BinomialDistribution>("p"), WithLoss<Squared>]
internal static partial class PassRates;
