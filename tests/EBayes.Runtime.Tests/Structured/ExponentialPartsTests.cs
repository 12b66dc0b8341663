using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Results;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Structured.Units;

namespace EBayes.Runtime.Tests.Structured;

/// <summary>Exponential groups, causes and late entries, in which everything follows from failures and time on test.</summary>
public sealed class ExponentialPartsTests
{
    // The times add up to 210. Lot a has 63 of that, with 6 failures; lot b has 147, with 2.
    private static readonly double[] Times = [3, 6, 9, 12, 15, 18, 30, 37, 40, 40];
    private static readonly string?[] Modes = ["seal", "seal", "gear", "seal", "seal", "gear", "seal", "gear", null, null];

    private static readonly LifeSample Plain =
        LifeSample.OfRows(Times.Select(t => t < 40 ? Observation.FailedAt(t) : Observation.RunningAt(t)));
    private static readonly LifeSample Lots = Plain.WithFactor("lot", Many(10, i => i < 6 ? "a" : "b"));

    [Fact]
    public void Groups_keep_their_conjugate_forms()
    {
        FitResult fit =
            Lots.Fit("exponential; by lot; prior rate=gamma:1,10; prior rate[b]=gamma:3,20; target reliability:5; target exceeds:b,a");

        Assert.Equal(Computation.ClosedForm, fit.Of("rate[b]", Method.Bayes).Computation);
        Near(5 / 167.0, fit.Of("rate[b]", Method.Bayes).Value);
        Near(Math.Pow(73 / 78.0, 7), fit.Of("reliability:5 at lot=a", Method.Bayes).Value);

        // 73 λa / (73 λa + 167 λb) is Beta(7, 5).
        double expected = Integrate.OnClosedInterval(u => Beta.PDF(7, 5, u) * u / 73 / (u / 73 + (1 - u) / 167), 0, 1, 1e-12);
        Near(expected, fit.Of("exceeds:b,a", Method.Bayes).Value, 1e-7);
    }

    [Fact]
    public void A_hyperprior_on_one_group_leaves_the_other_with_its_Bayes_estimate()
    {
        FitResult fit = Lots.Fit("exponential; by lot; prior rate[a]=gamma:1,10; hyperprior rate[b]=uniform/uniform:50");

        Near(7 / 73.0, fit.Of("rate[a]", Method.EBayes).Value);
        Near(2.5 * Math.Log(197 / 147.0) / 50, fit.Of("rate[b]", Method.EBayes).Value);
    }

    [Fact]
    public void A_group_without_failures_leaves_the_others_their_estimates()
    {
        FitResult fit = Plain.WithFactor("lot", Many(10, i => i < 8 ? "a" : "b")).Fit("exponential; by lot; target exceeds:a,b");

        Near(8 / 130.0, fit.Of("rate[a]").Value);
        Assert.Contains("no failures", fit.Of("rate[b]").Undefined);
        Assert.Contains("lot=b", fit.Of("exceeds:a,b").Undefined);
    }

    [Fact]
    public void Causes_share_the_failures_binomially_and_the_unit_has_the_sum_of_their_rates()
    {
        FitResult fit = Plain.WithCauses("mode", Modes).Fit("exponential; cause mode; target mean; target quantile:0.1; target hazard:7");

        Near(5 / 8.0, fit.Of("share at mode=seal").Value);
        Near(Math.Sqrt(5 * 3 / 512.0), fit.Of("share at mode=seal").StandardError, 1e-9);
        Near(210 / 3.0, fit.Of("mean at mode=gear").Value, 1e-9);
        Near(210 / 8.0 / Math.Sqrt(8), fit.Of("mean").StandardError, 1e-7);
        Near(-Math.Log(0.9) * 210 / 8, fit.Of("quantile:0.1").Value);
        Near(Math.Sqrt(8) / 210, fit.Of("hazard:7").StandardError, 1e-9);
    }

    [Fact]
    public void Failures_of_unknown_cause_are_shared_as_the_known_ones_are()
    {
        FitResult fit =
            Plain.WithCauses("mode", Modes.Select((mode, i) => i < 2 ? null : mode)).Fit("exponential; cause mode; interval bootstrap");

        Near(3 / 6.0 * 8 / 210, fit.Of("rate[seal]").Value, 1e-9);
        Assert.InRange(fit.Of("share at mode=seal").Lower, 0.1, 0.26);
    }

    [Fact]
    public void Late_entry_takes_from_the_time_on_test_and_weights_multiply_it()
    {
        FitResult fit = Plain.WithEntries(Times.Select(t => t == 40 ? t : t / 3)).WithWeights(Many(10, _ => 0.5))
            .Fit("exponential; prior rate=gamma:2,30");

        Assert.Equal(Computation.ClosedForm, fit.Of("rate", Method.Bayes).Computation);
        Near(4 / (130 / 3.0), fit.Of("rate").Value);
        Near(6 / (30 + 130 / 3.0), fit.Of("rate", Method.Bayes).Value);
    }

    [Fact]
    public void The_bootstrap_draws_each_life_from_its_own_entry()
    {
        // Without memory, the estimate over the truth is 8 / Gamma(8), whatever the entries.
        Outcome rate = Failed(Times[..8].Select(t => 100 * t)).WithEntries(Times[..8].Select(t => 99 * t))
            .Fit("exponential; interval bootstrap").Of("rate");

        Near(8 / 130.0 * 8 / Gamma.InvCDF(8, 1, 0.975), rate.Lower, 0.04);
        Near(8 / 130.0 * 8 / Gamma.InvCDF(8, 1, 0.025), rate.Upper, 0.08);
    }

    [Theory]
    [InlineData(12, 400, 5.0)]
    [InlineData(6000, 200_000, 0.5)]
    public void A_prediction_interval_has_the_ends_of_the_exact_pivot(int failures, int running, double horizon)
    {
        // Under type II censoring the rate over its estimate is Gamma(r) / r, and given the rate the count is binomial.
        var random = new Random(2);
        double[] times = [.. Many(failures + running, _ => 100 * random.Exponential()).Order().Take(failures)];
        LifeSample sample = LifeSample.Of(Sample.TypeII(times, failures + running));
        Outcome found = sample.Fit($"exponential; target failures:{horizon}").Of($"failures:{horizon}");

        double total = times.Sum() + running * times[^1];
        double[] chances = Many(200, i => 1 - Math.Exp(-horizon * Gamma.InvCDF(failures, 1, (i + 0.5) / 200) / total));
        double Below(double count) => chances.Average(p => Binomial.CDF(p, running, count));
        Near(running * (1 - Math.Exp(-horizon * failures / total)), found.Value);
        Assert.InRange(Below(found.Lower), 0.017, 0.055);
        Assert.InRange(Below(found.Upper), 0.965, 0.988);
    }

    [Theory]
    [InlineData(200.0)]
    [InlineData(400.0)]
    [InlineData(1000.0)]
    public void A_prediction_keeps_its_lower_end_where_nearly_all_are_expected_to_fail(double horizon)
    {
        // Four failures in 404 hours on test, and the same pivot.
        Outcome found = LifeSample.Of(Sample.TypeII([1, 1, 1, 1], 404)).Fit($"exponential; target failures:{horizon}")
            .Of($"failures:{horizon}");

        double[] chances = Many(1000, i => 1 - Math.Exp(-horizon * Gamma.InvCDF(4, 1, (i + 0.5) / 1000) / 404));
        Assert.InRange(chances.Average(p => Binomial.CDF(p, 400, found.Lower)), 0.015, 0.05);
    }
}
