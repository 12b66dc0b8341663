using EBayes.Definitions;
using EBayes.Fitting;
using EBayes.Runtime.Tests.Sets;

namespace EBayes.Runtime.Tests.Fitting;

public class LifeFitTests
{
    private static readonly double[] Hours = [12.5, 24.4, 58.2, 68.0, 69.1, 95.5, 96.6, 97.0, 114.2, 123.1, 125.6, 152.7];
    private static readonly double Total = Hours.Sum() + 8 * 152.7;
    private static readonly LifeSample Grinders = Sample.TypeII(Hours, units: 20);
    private static readonly Distribution Constant = Distribution.Of<Exponential>();
    private static readonly FitOptions WithGamma = new FitOptions().WithPrior("rate", GammaPrior.With(2, 100));

    // The normal's maximum is at the mean and the root mean square s, with the covariance diag(s² / n, s² / 2n).
    [Fact]
    public void A_fit_gives_its_likelihood_criteria_and_covariance()
    {
        LifeFit fit = Catalogue.BuiltIn["normal"].Fit(Sample.Complete([1, 2, 4, 9]));
        double logLikelihood = -2 * (Math.Log(Math.Tau * 9.5) + 1);

        Assert.Equal(["mu", "sigma"], fit.Unknowns);
        Assert.Equal(4, fit["mu"].Value, 1e-9);
        Assert.Equal(logLikelihood, fit.LogLikelihood!.Value, 1e-10);
        Assert.Equal(4 - 2 * logLikelihood, fit.Aic!.Value, 1e-9);
        Assert.Equal(2 * Math.Log(4) - 2 * logLikelihood, fit.Bic!.Value, 1e-9);
        Assert.Equal([9.5 / 4, 0, 0, 9.5 / 8], fit.Covariance()!.Cast<double>(), (a, b) => Math.Abs(a - b) < 1e-7);
        Assert.Equal(0.5, fit.Lifetime!.Cdf(4), 1e-9);
    }

    // The log-Wald interval of the hazard is r / T times exp(± z / √r).
    [Fact]
    public void Any_target_can_be_asked_after_the_fit_and_a_curve_has_a_band()
    {
        LifeFit fit = Constant.Fit(Grinders);
        IReadOnlyList<Estimate> hazards = fit.Curve(Characteristic.Hazard, [10, 500, 10]);

        Assert.Equal(Math.Exp(-50 * 12 / Total), fit.Estimate(Characteristic.Reliability, 50).Value, 1e-14);
        Assert.Equal(Total / 12, fit["MEAN"].Value, 1e-7);
        Assert.Equal(3, hazards.Count);
        double upper = 12 / Total * Math.Exp(1.959963984540054 / Math.Sqrt(12));
        Assert.All(hazards, each => Assert.Equal(upper, each.Interval!.Value.Upper, 1e-12));
    }

    [Fact]
    public void Types_and_words_name_the_same_estimators()
    {
        FitOptions typed = WithGamma.WithLoss<Linex>(30).WithLoss<RootError>().WithHyperprior<Uniform, Uniform>(rate: [2]);
        FitOptions worded = new FitOptions().WithPrior("rate", "gamma:2,100").WithLoss("linex:30").WithLoss("root-error")
            .WithHyperprior("uniform/uniform:2");
        LifeFit fit = Constant.Fit(Grinders, typed);

        Assert.Equal(fit.ToString(), Catalogue.BuiltIn.With(typeof(RootError).Assembly)["exponential"].Fit(Grinders, worded).ToString());
        Assert.Equal(14 / 30.0 * Math.Log(1 + 30 / (Total + 100)), fit.By(Method.Bayes, "LINEX:30.0")["rate"].Value, 1e-15);
        Assert.Equal(5, fit.Estimates.Count);
    }

    [Fact]
    public void A_chosen_estimator_also_answers_for_later_targets()
    {
        LifeFit bayes = Constant.Fit(Grinders, WithGamma).By(Method.Bayes);

        Assert.Equal(Math.Pow((Total + 100) / (Total + 150), 14), bayes["reliability:50"].Value, 1e-14);
        Assert.Contains("Choose bayes squared.", Assert.Throws<EBayesException>(() => bayes.By(Method.Mcmc)).Message);
    }

    [Fact]
    public void Nuts_shares_its_draws_among_its_chains_and_reports_progress()
    {
        List<double> seen = [];
        FitOptions options = WithGamma.WithMethod(Method.Nuts).WithChains(3).WithDraws(4001);
        PosteriorDraws draws = Constant.Fit(Grinders, options, new Listener(seen.Add)).Draws.Single();

        Assert.Equal([1334, 1334, 1333], draws.Chains.Select(chain => chain.Count));
        Assert.Equal(draws.Values, draws.Chains.SelectMany(chain => chain));
        Assert.Equal(14 / (Total + 100), draws.Values.Average(), 4 * draws.MonteCarloError);
        Assert.True(draws is { Divergences: 0, MaxDepthHits: 0, BulkEffectiveSize: > 400, TailEffectiveSize: > 400 });
        Assert.Equal(seen.Order(), seen);
        Assert.Contains(seen, done => done is > 0.3 and < 0.9);
    }

    [Fact]
    public void A_chain_gives_its_draws_from_the_gamma_posterior()
    {
        PosteriorDraws draws = Constant.Fit(Grinders, WithGamma.WithMethod(Method.Mcmc).WithDraws(20_000)).Draws.Single();

        Assert.Equal(("rate", 18_000), (draws.Parameter, draws.Values.Count));
        Assert.Equal(14 / (Total + 100), draws.Values.Average(), 4 * draws.MonteCarloError);
        Assert.InRange(draws.RHat, 0.99, 1.02);
        Assert.Empty(Constant.Fit(Grinders).Draws);
    }

    [Fact]
    public void Without_a_maximum_each_of_its_figures_is_null()
    {
        LifeFit fit = Constant.Fit(Sample.TypeI([], units: 5, stop: 10));

        Assert.Equal((null, null, null, null), (fit.LogLikelihood, fit.Aic, fit.Covariance(), fit.Lifetime));
        Assert.False(fit["rate"].HasValue);
    }

    [Fact]
    public void Messages_name_the_option_and_no_flag()
    {
        Assert.Equal("WithLoss: 'linx' is no loss. Did you mean linex?",
            Assert.Throws<EBayesException>(() => Constant.Fit(Grinders, WithGamma.WithLoss("linx:1"))).Message);
        Assert.Equal(
            ["WithDraws has no effect without the method mcmc or nuts."], Constant.Fit(Grinders, WithGamma.WithDraws(500)).Warnings);
    }

    [Fact]
    public void Progress_rises_to_1_through_the_bootstrap_and_the_chain()
    {
        List<double> seen = [];
        Constant.Fit(Grinders, WithGamma.WithMethod(Method.Mcmc, Method.Mle).WithInterval(Interval.Bootstrap), new Listener(seen.Add));

        Assert.Equal(seen.Order(), seen);
        Assert.Equal((true, true, 1), (seen.Exists(done => done is > 0 and < 0.5), seen.Exists(done => done is > 0.5 and < 1), seen[^1]));
    }

    [Theory]
    [InlineData(Method.Mle)]
    [InlineData(Method.Mcmc)]
    [InlineData(Method.Nuts)]
    [InlineData(Method.Bayes)]
    public void Cancelling_stops_the_work_under_way(Method method)
    {
        using var source = new CancellationTokenSource();
        int reports = 0;
        FitOptions options = new FitOptions().WithPrior("shape", "gamma:1,1").WithPrior("scale", "gamma:1,0.01")
            .WithMethod(method).WithInterval(Interval.Bootstrap);
        var listener = new Listener(_ =>
        {
            reports++;
            source.Cancel();
        });

        Assert.Throws<OperationCanceledException>(() => Distribution.Of<Weibull>().Fit(Grinders, options, listener, source.Token));
        Assert.Equal(1, reports);
    }

    [Fact]
    public void A_kept_sample_serves_an_estimator_set_and_has_the_product_limit_curve()
    {
        SurvivalCurve curve = Grinders.EstimateSurvival();

        Assert.Equal(12 / Total, Rates.Estimate(Grinders.AsSample()).Mle.Value, 1e-16);
        Assert.Equal([1, 0.95, 0.85, 0.4, null], ((double[])[1, 12.5, 60, 152.7, 153]).Select(time => Rounded(curve.At(time))));

        static double? Rounded(double? share) => share is { } known ? Math.Round(known, 12) : null;
    }

    // The exponential's AICc is −2 (r ln(r / T) − r) + 2 + 4 / (n − 2).
    [Fact]
    public void A_comparison_ranks_recommends_and_averages()
    {
        List<double> seen = [];
        Distribution[] field = [Constant, Distribution.Of<Weibull>(), Distribution.Of<Pareto>()];
        var comparison = ModelComparison.Of(Grinders, field, new FitOptions().WithTarget("mean"), new Listener(seen.Add));
        ComparedFit constant = comparison.Ranking.Single(each => each.Fit.Distribution == Constant);

        Assert.Equal(-24 * (Math.Log(12 / Total) - 1) + 2 + 4 / 18.0, constant.Aicc, 1e-9);
        Assert.Same(comparison.Ranking[0].Fit, comparison.Recommended);
        Assert.Equal(comparison.Ranking.Sum(each => each.Weight * each.Fit["mean"].Value)!.Value, comparison.Average("mean").Value, 1e-9);
        Assert.DoesNotContain("--", comparison.Unranked.Single().Reason);
        Assert.Equal([1 / 3.0, 2 / 3.0, 1], seen);
        Assert.Contains("WithPrior: ", Assert.Throws<EBayesException>(() => ModelComparison.Of(Grinders, field, WithGamma)).Message);
        Assert.Throws<OperationCanceledException>(() => ModelComparison.Of(Grinders, cancellation: new(canceled: true)));
    }

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}
