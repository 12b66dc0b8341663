using System.Globalization;
using EBayes.Definitions;

namespace EBayes.Runtime.Tests.Sets;

public class EstimatorSetTests
{
    private static readonly double[] Grinders = [12.5, 24.4, 58.2, 68.0, 69.1, 95.5, 96.6, 97.0, 114.2, 123.2, 125.6, 152.7];
    private static readonly Prior Gamma = GammaPrior.With(2, 1);

    [Fact]
    public void A_Weibull_fit_with_targets_matches_survreg()
    {
        var fit = WeibullFit.Estimate(Sample.TypeII(Grinders, units: 20));
        Assert.Equal(1.646667493, fit.Shape.Mle.Value, 1e-6);
        Assert.Equal(162.223016000, fit.Scale.Mle.Value, 1e-6);
        Assert.Equal(41.361598654, fit.B10.Mle.Value, 1e-6);
        Assert.Equal(20.657309951, fit.B10.Mle.Interval!.Value.Lower, 1e-6);
        Assert.Equal(82.817261654, fit.B10.Mle.Interval!.Value.Upper, 1e-6);
        Assert.Equal(145.085255417, fit.Mean.Mle.Value, 1e-6);
    }

    [Fact]
    public void A_scale_is_estimated_from_its_statistic() =>
        Assert.Equal(3, WeibullScale.Estimate(new Statistic(4, 36), shape: 2).Mle.Value, 1e-14);

    [Fact]
    public void A_distribution_declared_by_its_density_alone_has_its_known_estimates()
    {
        var fit = ErlangRate.Estimate(Sample.Complete([1, 2, 5]), Gamma);
        Assert.Equal(9 / 8.0, fit.Mle.Value, 1e-9);
        Assert.Equal(11 / 9.0, fit.Squared.Bayes.Value, 1e-8);
    }

    [Fact]
    public void Three_unknowns_are_estimated_together()
    {
        var fit = PowerLomaxFit.Estimate(Sample.Complete([0.4, 1.1, 1.9, 2.6, 3.2, 3.9, 4.7, 5.6, 6.8, 8.3, 10.5, 14.2, 21, 45]));

        // The root of the score, from mpmath.
        Assert.Equal(1.508841447, fit.Alpha.Mle.Value, 1e-6);
        Assert.Equal(1.336374002, fit.Power.Mle.Value, 1e-6);
        Assert.Equal(7.886330737, fit.Scale.Mle.Value, 1e-6);
    }

    [Fact]
    public void Every_method_is_reached_by_its_name()
    {
        // The posterior is Gamma(42, 21), and the reliability at 0.5 has the mean (21 / 21.5)^42.
        var fit = EveryMethod.Estimate(Sample.Complete([.. Enumerable.Repeat(0.5, 40)]), Gamma);
        Assert.Equal(2, fit.Squared.Bayes.Value, 1e-12);
        Assert.Equal(42.0 / (21 * 21), fit.Squared.Bayes.PosteriorRisk!.Value, 1e-9);
        Assert.Equal(Math.Sqrt(42) / 21, fit.Squared.Bayes.StandardError!.Value, 1e-9);
        Assert.Equal(2, fit.Squared.Lindley.Value, 1e-9);
        Assert.Equal(2, fit.Squared.TierneyKadane.Value, 1e-3);
        Assert.Equal(2, fit.Squared.Mcmc.Value, 4 * fit.Squared.Mcmc.MonteCarloError!.Value);
        Assert.Equal(2, fit.Squared.Nuts.Value, 4 * fit.Squared.Nuts.MonteCarloError!.Value);
        Assert.Equal(40.5 / 2 * Math.Log(22.0 / 20), fit.Squared.UniformUniform.Value, 1e-10);
        Assert.Equal(1.96233332, fit.Squared.UniformUniformHierarchical.Value, 1e-6); // from mpmath
        Assert.Equal(Math.Pow(21 / 21.5, 42), fit.Reliability.Squared.Bayes.Value, 1e-8);
        Assert.Equal(Math.Exp(-1), fit.Reliability.Mle.Value, 1e-12);
    }

    [Fact]
    public void The_likelihood_as_published_differs_under_right_censoring_and_warns()
    {
        Estimate published = AsPublished.Estimate(Sample.TypeII([1, 4], units: 4), beta: 2).Mle;
        Estimate exact = SharmaKumar2021.Estimate(Sample.TypeII([1, 4], units: 4), beta: 2).Mle;
        Assert.Equal(2 / (Math.Log(3) + 3 * Math.Log(1.5)), published.Value, 1e-14);
        Assert.Contains("published", published.Warning, StringComparison.Ordinal);
        Assert.True(exact.Value > 2 * published.Value);
        Assert.Null(exact.Warning);
    }

    [Fact]
    public void The_Gumbel_set_gives_the_corrected_estimates_of_its_paper()
    {
        double[] logs = [.. Grinders.Select(hours => Math.Log(hours))];
        var fit = YilmazKara2023.Estimate(Sample.TypeII(logs, units: 20), NormalPrior.With(0, 1), GammaPrior.With(0, 0));
        Assert.Equal(5.089, fit.Mu.Mle.Value, 1e-3);
        Assert.Equal(0.607, fit.Sigma.Mle.Value, 1e-3);
        Assert.NotNull(fit.Mu.GeneralEntropy.Lindley.Warning);
    }

    [Fact]
    public void A_study_and_the_exact_risk_give_the_known_MSE_of_maximum_likelihood()
    {
        const double Mse = 4 * 14.0 / (11 * 10);
        var study = ZiedanOrabi2022.Simulate(Plan.TypeII(20, 12), beta: 2, replications: 200_000, seed: 1);
        Assert.Equal(Mse, study.Mle.Mse!.Value.Value, 4 * study.Mle.Mse.Value.Mcse);
        Assert.Equal((200_000, 0), (study.Linex.BetaUniform.Used, study.Linex.BetaUniform.Failed));
        Assert.Equal("no prior was given for beta", study.Linex.Bayes.Reason);
        Assert.Equal(Mse, ZiedanOrabi2022.ExactRisk(Plan.TypeII(20, 12), beta: 2).Mle.Mse!.Value.Value, 1e-8);
    }

    [Fact]
    public void A_study_is_the_same_on_one_thread_and_on_two() => Assert.Equal(Study(1), Study(2));

    [Fact]
    public void Estimating_allocates_nothing_once_warm()
    {
        double[] logs = [.. Grinders.Select(hours => Math.Log(hours))];
        (string Name, Action Run)[] calls =
        [
            ("statistic", () => ZiedanOrabi2022.Estimate(new Statistic(12, 6), GammaPrior.With(Random.Shared.NextDouble(), 1))),
            ("closed form", () => ZiedanOrabi2022.Estimate(Sample.TypeII(Grinders, 20), Gamma)),
            ("undefined", () => FragileRates.Estimate(new Statistic(2, 8.5), Gamma)),
            ("quadrature", () => ReyadAhmed2015.Estimate(Sample.TypeII(Grinders, 20), alpha: 0.7, Gamma)),
            ("Newton", () => WeibullFit.Estimate(Sample.TypeII(Grinders, 20))),
            ("chain", () => YilmazKara2023.Estimate(Sample.TypeII(logs, 20), NormalPrior.With(0, 1), Gamma)),
            ("every method", () => EveryMethod.Estimate(Sample.Progressive([1, 2, 3], [1, 0, 2]), Gamma)),
        ];
        Assert.All(calls, call =>
        {
            call.Run();
            call.Run();
            long before = GC.GetAllocatedBytesForCurrentThread();
            call.Run();
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.Equal((call.Name, 0), (call.Name, allocated));
        });
    }

    [Fact]
    public void Threads_that_estimate_at_once_get_what_one_thread_gets()
    {
        static double Fit(int i) =>
            ReyadAhmed2015.Estimate(Sample.TypeII(Grinders.AsSpan(0, 4 + i % 8), 20), alpha: 0.5 + i % 11 / 10.0).Mle.Value;
        double[] alone = [.. Enumerable.Range(0, 60).Select(Fit)];
        Assert.Equal(alone, Enumerable.Range(0, 60).AsParallel().AsOrdered().WithDegreeOfParallelism(4).Select(Fit));
    }

    [Fact]
    public void Results_print_the_same_in_any_culture()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            Assert.StartsWith(
                "Mle                   2.5, standard error 1.25\nRootError.Bayes       undefined (no prior was given for rate)\n",
                OwnRates.Estimate(new Statistic(4, 1.6)).ToString(),
                StringComparison.Ordinal);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static Measure? Study(int threads) =>
        WeibullFit.Simulate(Plan.Complete(15), 2, 3, replications: 9_000, threads: threads).B10.Mle.Coverage;
}
