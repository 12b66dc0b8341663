using EBayes.Definitions;
using EBayes.Fitting;
using MathNet.Numerics;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Posteriors;

/// <summary>The posterior of the rate is Gamma(7, 11.4) throughout, and its ML estimate 5 / 10.4.</summary>
public class BalancedLossTests
{
    private const double Anchor = 5 / 10.4;
    private static readonly double[] Times = [0.4, 1.1, 1.7, 2.9, 4.3];
    private static readonly DenseGrid Posterior = DenseGrid.Of(rate => 6 * Math.Log(rate) - 11.4 * rate, 0, 6, 20_000);

    [Theory]
    [InlineData("linex:-2", 0.3)]
    [InlineData("general-entropy:2", 0.6)]
    [InlineData("squared-log", 0.5)]
    [InlineData("precautionary", 0.9)]
    [InlineData("absolute", 0.1)]
    [InlineData("absolute", 0.4)]
    [InlineData("entropy", 1)]
    public void The_estimate_minimises_the_expected_balanced_loss(string word, double weight)
    {
        Func<double, double, double> loss = word switch
        {
            "linex:-2" => (d, x) => Math.Exp(-2 * (d - x)) + 2 * (d - x) - 1,
            "general-entropy:2" => (d, x) => d * d / x / x - 2 * Math.Log(d / x) - 1,
            "squared-log" => (d, x) => Math.Pow(Math.Log(d / x), 2),
            "precautionary" => (d, x) => (d - x) * (d - x) / d,
            "absolute" => (d, x) => Math.Abs(d - x),
            _ => (d, x) => d / x - Math.Log(d / x) - 1,
        };
        LifeFit fit = Fit(FormattableString.Invariant($"balanced:{weight},{word}"), Method.Bayes, Method.Mcmc, Method.Nuts);
        foreach (string target in (string[])["rate", "reliability:1"])
        {
            double Value(double rate) => target == "rate" ? rate : Math.Exp(-rate);
            double Risk(double d) => weight * loss(d, Value(Anchor)) + (1 - weight) * Posterior.Mean((rate, _) => loss(d, Value(rate)));

            Estimate exact = fit.By(Method.Bayes)[target];
            Assert.True(Risk(exact.Value) < Math.Min(Risk(exact.Value - 3e-4), Risk(exact.Value + 3e-4)));
            Assert.Equal(Risk(exact.Value), exact.PosteriorRisk!.Value, 1e-6);
            foreach (Estimate sampled in (Estimate[])[fit.By(Method.Mcmc)[target], fit.By(Method.Nuts)[target]])
                Assert.Equal(exact.Value, sampled.Value, 5 * sampled.MonteCarloError!.Value + 1e-12);
        }
    }

    [Theory]
    [InlineData(Method.Lindley)]
    [InlineData(Method.TierneyKadane)]
    public void An_approximation_is_balanced_too(Method method) =>
        Near(0.3 * Anchor + 0.7 * Fit("squared", method)["rate"].Value, Fit("balanced:0.3,squared", method)["rate"].Value);

    [Fact]
    public void A_tiny_LINEX_constant_keeps_its_digits() =>
        Near(0.3 * Anchor + 0.7 * 7 / 11.4, Fit("balanced:0.3,linex:1e-11", Method.Bayes)["rate"].Value);

    [Fact]
    public void E_Bayes_without_a_closed_form_is_balanced_under_each_prior()
    {
        FitOptions options =
            new FitOptions().WithHyperprior("uniform/uniform:2").WithLoss("balanced:0.4,entropy").WithTarget("quantile:0.5");
        static double Given(double a, double b) => Math.Log(2) / (0.4 * Anchor + 0.6 * (5 + a) / (10.4 + b));

        LifeFit fit = Distribution.Of<Exponential>().Fit(Sample.Complete(Times), options).By(Method.EBayes, "Balanced:0.40, entropy");
        Near(Integrate.OnRectangle(Given, 0, 1, 0, 2) / 2, fit["quantile:0.5"].Value, 1e-8);
    }

    [Fact]
    public void Without_an_ML_estimate_it_is_undefined() => Assert.Contains(
        "needs the maximum likelihood estimate",
        Distribution.Of<Exponential>().Fit(
            Sample.Of([Observation.RunningAt(9)]),
            new FitOptions().WithPrior("rate", "gamma:2,1").WithLoss("balanced:0.5,squared")).By(Method.Bayes)["rate"].Reason);

    [Theory]
    [InlineData("balanced:1.5,squared", "from 0 to 1")]
    [InlineData("balanced:0.5", "balanced:w,LOSS")]
    [InlineData("balanced:0.5,linex", "linex:c")]
    public void A_wrong_word_is_refused(string word, string reason) =>
        Assert.Contains(reason, Assert.Throws<EBayesException>(() => Fit(word, Method.Bayes)).Message);

    private static LifeFit Fit(string loss, params Method[] methods) => Distribution.Of<Exponential>().Fit(
        Sample.Complete(Times),
        new FitOptions().WithPrior("rate", "gamma:2,1").WithLoss(loss).WithMethod(methods).WithTarget("reliability:1").WithRisks());
}
