using EBayes.Definitions;
using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Runtime.Tests.Sets;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace EBayes.Runtime.Tests.Posteriors;

public class DerivedFormTests
{
    private static readonly double[] Times = [0.4, 1.1, 1.7, 2.9, 4.3];

    [Fact]
    public void A_gamma_rate_has_a_gamma_posterior_for_complete_data_alone()
    {
        FitOptions options = new FitOptions().WithKnown("shape", 1.7).WithPrior("rate", "gamma:2,3").WithHyperprior("uniform/uniform:2");
        LifeFit fit = Distribution.Of<Gamma>().Fit(Sample.Complete(Times), options);
        LifeFit censored = Distribution.Of<Gamma>().Fit(Sample.TypeII(Times, units: 6), options);

        Assert.Equal([8.5 / 10.4, 10.5 / 13.4, 9 * Math.Log(12.4 / 10.4) / 2], fit.Estimates.Select(each => each.Estimate.Value), Close);
        Assert.Equal([Computation.ClosedForm, Computation.ClosedForm], fit.Result.Rows.Take(2).Select(row => row.Outcome.Computation));
        Assert.Equal([Computation.Newton, Computation.Quadrature], censored.Result.Rows.Take(2).Select(row => row.Outcome.Computation));
    }

    // Under the prior 1 / sigma, 1 / sigma² is Gamma(n / 2, Σ (x − mu)² / 2). The times are far from 0, where expanded squares cancel.
    [Fact]
    public void A_normal_scale_has_the_closed_form_in_its_inverse_square()
    {
        FitOptions options = new FitOptions().WithKnown("mu", 1e9).WithPrior("sigma", "gamma:0,0");
        LifeFit fit = Distribution.Of<Normal>().Fit(Sample.Complete([1e9 - 2, 1e9 + 1, 1e9 + 3, 1e9 - 4]), options);

        Assert.Equal([Math.Sqrt(7.5), Math.Sqrt(15) * Math.Sqrt(Math.PI) / 2], fit.Estimates.Select(each => each.Estimate.Value), Close);
        Assert.All(fit.Result.Rows, row => Assert.Equal(Computation.ClosedForm, row.Outcome.Computation));
    }

    [Fact]
    public void A_set_on_a_density_alone_is_fused() =>
        Assert.Equal(17 / 13.4, ErlangRate.Estimate(Sample.Complete(Times), GammaPrior.With(2, 3)).Squared.Bayes.Value, 1e-15);

    // Burr XII with c = 2 has g = ln(1 + x²), and inverse Lomax with beta = 2 has g = ln(1 + 2 / x).
    [Theory]
    [InlineData("burr-xii", "c", "reliability:1.5", true)]
    [InlineData("burr-xii", "c", "hazard:1.5", true)]
    [InlineData("inverse-lomax", "beta", "reliability:1.5", false)]
    public void Reliability_and_hazard_under_a_gamma_posterior_agree_with_quadrature(
        string word, string known, string target, bool allClosed)
    {
        Func<double, double> g = word == "burr-xii" ? x => Math.Log(1 + x * x) : x => Math.Log(1 + 2 / x);
        double Value(double m) => target[0] == 'h' ? m * 3 / 3.25 : word == "burr-xii" ? Math.Exp(-m * g(1.5)) : 1 - Math.Exp(-m * g(1.5));
        (double shape, double rate) = (7, 3 + Times.Sum(g));
        double Mean(Func<double, double> f) => DoubleExponentialTransformation.Integrate(
            m => f(Value(m)) * Math.Exp(shape * Math.Log(rate * m) - rate * m - SpecialFunctions.GammaLn(shape)) / m, 1e-9, 12, 1e-14);

        Distribution distribution = Catalogue.BuiltIn[word];
        LifeFit fit = distribution.Fit(Sample.Complete(Times), new FitOptions().WithKnown(known, 2).WithMethod(Method.Bayes)
            .WithPrior(distribution.Parameters.Single(name => name != known), "gamma:2,3").WithTarget(target)
            .WithLoss("squared").WithLoss("entropy").WithLoss("squared-log").WithLoss("precautionary"));

        Assert.Equal(
            [Mean(v => v), 1 / Mean(v => 1 / v), Math.Exp(Mean(Math.Log)), Math.Sqrt(Mean(v => v * v))],
            fit.Estimates.Skip(4).Select(each => each.Estimate.Value),
            (a, b) => Math.Abs(a / b - 1) < 1e-8);
        Assert.Equal(
            [true, allClosed, allClosed, allClosed],
            fit.Result.Rows.Skip(4).Select(row => row.Outcome.Computation == Computation.ClosedForm));
    }

    // E[1 / S(t)] is finite only for t below T + b = 13.4.
    [Theory]
    [InlineData(13.3, true)]
    [InlineData(13.5, false)]
    public void The_entropy_estimate_of_a_reliability_exists_up_to_the_posterior_rate(double time, bool exists)
    {
        FitOptions options = new FitOptions().WithPrior("rate", "gamma:2,3").WithLoss("entropy").WithMethod(Method.Bayes);
        Estimate found = Distribution.Of<Exponential>().Fit(Sample.Complete(Times), options).Estimate(Characteristic.Reliability, time);

        Assert.Equal(exists, found.HasValue);
        Assert.True(!exists || Math.Abs(found.Value / Math.Pow(1 - time / 13.4, 7) - 1) < 1e-10);
    }

    // With no failure the estimate is exp(−t · a / (12 + b)), whose average is (12 + E b) / t.
    [Theory]
    [InlineData(3e3)]
    [InlineData(3e5)]
    [InlineData(1e12)]
    [InlineData(1e80)]
    public void An_average_whose_mass_lies_at_the_very_end_of_a_hyperprior_is_found(double time)
    {
        FitOptions options = new FitOptions().WithHyperprior("uniform/uniform:2").WithLoss("squared-log").WithMethod(Method.EBayes);
        LifeFit fit = Distribution.Of<Exponential>().Fit(Sample.TypeI([], units: 2, stop: 6), options);

        Assert.Equal(13, time * fit.Estimate(Characteristic.Reliability, time).Value, 1e-7);
    }

    // The hazard is rate · e^(t / 10), and the rate is Gamma(7, 3 + Σ 10 · (e^(x / 10) − 1)).
    [Theory]
    [InlineData(5000, true)]
    [InlineData(8000, false)]
    public void The_linex_estimate_of_a_vast_hazard_is_right_or_undefined(double time, bool exists)
    {
        FitOptions options = new FitOptions().WithKnown("shape", 0.1).WithPrior("rate", "gamma:2,3").WithLoss("linex:2");
        Estimate found = Distribution.Of<Gompertz>().Fit(Sample.Complete(Times), options.WithMethod(Method.Bayes))
            .Estimate(Characteristic.Hazard, time);

        Assert.Equal(exists, found.HasValue);
        Assert.True(!exists || Close(3.5 * (time / 10 + Math.Log(2 / (3 + Times.Sum(x => 10 * Math.Exp(x / 10) - 10)))), found.Value));
    }

    private static bool Close(double expected, double actual) => Math.Abs(actual / expected - 1) < 1e-11;
}
