using EBayes.Data;
using EBayes.Definitions;
using EBayes.Inference;
using EBayes.Requests;
using static System.Math;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Inference;

/// <summary>Targets far in a tail, and beyond the support.</summary>
public class FarTargetTests
{
    private static readonly double[] Times = [2.5, 4, 5.5, 7, 9, 13, 21];

    private static LifeData Data => Lives.Of(Times.Select(time => Observation.FailedAt(time)));

    // With a known shape the hazard is proportional to an exponential rate, whose profile falls by n · (ρ − 1 − ln ρ) at ρ times it.
    [Fact]
    public void A_hazard_where_ln_S_is_huge_has_its_standard_error_and_profile_interval()
    {
        Request request = For(Weibull.Compiled, 12, Unknown) with { Targets = [Hazard(900)], ConfidenceInterval = Interval.Profile };
        Outcome found = request.Run(Data)[0];
        double hazard = 12 * Pow(900, 11) / Times.Average(time => Pow(time, 12));
        Near(hazard, found.Value, 1e-9);
        Near(hazard / Sqrt(7), found.StandardError, 1e-8);
        Assert.All([found.Lower / hazard, found.Upper / hazard], ratio => Near(3.841458820694 / 2, 7 * (ratio - 1 - Log(ratio)), 1e-6));
    }

    // So far out the hazard is (t − mu) / sigma², and nearly all its variance comes from sigma.
    [Fact]
    public void The_normal_hazard_is_linear_far_out()
    {
        Outcome found = (For(Normal.Compiled) with { Targets = [Hazard(3e10)] }).Run(Data)[0];
        double mean = Times.Average(), hazard = (3e10 - mean) / Times.Average(time => Pow(time - mean, 2));
        Near(hazard, found.Value, 1e-9);
        Near(hazard * Sqrt(2.0 / 7), found.StandardError, 1e-8);
    }

    // The posterior of lambda is a gamma distribution, over which mpmath integrated exp(h / 2).
    [Fact]
    public void Rounding_in_a_hazard_does_not_rule_a_LINEX_estimate()
    {
        Request request = For(InverseGaussian.Compiled, 9, Unknown) with
        {
            Methods = [Method.Bayes],
            Priors = [null, GammaPrior.With(3, 0.2)],
            Targets = [Hazard(12)],
            Losses = [LossOf(Linex.Compiled, -0.5)],
        };
        Near(0.1552024056719, request.Run(Data)[0].Value, 1e-7);
    }

    // With alpha = 3, S tends to 1.5 · ln 3 · exp(−rate · t).
    [Theory]
    [InlineData(200)]
    [InlineData(300)]
    [InlineData(2000)]
    public void A_tail_declared_through_its_cdf_keeps_its_digits(double time)
    {
        Request request = For(AlphaPower.Compiled, 3, Unknown);
        Outcome[] found = (request with { Targets = [.. request.Targets, Reliability(time), Hazard(time)] }).Run(Data);
        double survival = 1.5 * Log(3) * Exp(-found[0].Value * time);
        Near(survival, found[1].Value, 1e-8);
        Near(survival * time * found[0].StandardError, found[1].StandardError, 1e-7);
        Near(found[0].Value, found[2].Value, 1e-8);
        Near(found[0].StandardError, found[2].StandardError, 1e-7);
    }

    // The hazard tends to twice the rate. Beyond exp(−rate · t) = 1e-308 the density underflows as well as the tail.
    [Fact]
    public void A_hazard_whose_digits_no_route_keeps_is_undefined_with_the_cause()
    {
        Request request = For(SineExponential.Compiled);
        Outcome[] found = (request with { Targets = [.. request.Targets, Hazard(2000), Hazard(1e6)] }).Run(Data);
        Near(2 * found[0].Value, found[1].Value, 1e-9);
        Assert.Contains("loses its digits", found[2].Undefined);
    }

    [Theory]
    [InlineData(Method.Mle)]
    [InlineData(Method.Bayes)]
    [InlineData(Method.Lindley)]
    [InlineData(Method.TierneyKadane)]
    [InlineData(Method.Mcmc)]
    public void A_target_outside_the_support_is_certain_or_undefined(Method method)
    {
        Request request = For(PowerFunction.Compiled, Unknown, 25) with
        {
            Methods = [method],
            Priors = [GammaPrior.With(2, 1), null],
            Targets = [Reliability(-1), Reliability(0), Reliability(25), Reliability(30), Hazard(-1), Hazard(0), Hazard(30)],
            Losses = [LossOf(Squared.Compiled)],
            Draws = 200,
        };
        Outcome[] found = request.Run(Data);
        Assert.Equal([1, 1, 0, 0, 0], found[..5].Select(outcome => outcome.Value));
        Assert.Contains("finite limit", found[5].Undefined);
        Assert.Contains("no unit outlives 25", found[6].Undefined);
    }
}
