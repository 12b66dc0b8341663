using EBayes.Data;
using EBayes.Definitions;
using EBayes.Inference;
using EBayes.Requests;
using EBayes.Streams;
using static EBayes.Observation;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Inference;

public class AnalysisTests
{
    private static readonly StreamKey Key = StreamKey.FromSeed(1);

    private static Request Everything => For(Weibull.Compiled) with
    {
        Methods = [Method.Mle, Method.Bayes, Method.Lindley, Method.TierneyKadane, Method.Mcmc],
        Priors = [GammaPrior.With(2, 1), GammaPrior.With(3, 0.5)],
        Losses = [new("squared", Squared.Compiled, [])],
        Targets = [.. For(Weibull.Compiled).Targets, Reliability(4)],
        CredibleInterval = Interval.EqualTail,
        Draws = 500,
    };

    [Fact]
    public void A_wrong_request_is_refused_with_its_cause()
    {
        Request weibull = For(Weibull.Compiled);
        (Request Request, string Says)[] cases =
        [
            (For(Weibull.Compiled, -1, Unknown), "shape is -1"),
            (For(Weibull.Compiled, 1, 2), "nothing is left to estimate"),
            (For(Families.SteppedWeibull.Compiled), "change places a jump in the density"),
            (weibull with { Level = 95 }, "level is 95"),
            (weibull with { Targets = [Quantile(10)] }, "between 0 and 1"),
            (weibull with { Targets = [Hazard(double.NaN)] }, "finite time"),
            (weibull.AsPublished(), "no such form"),
            (weibull with { ConfidenceInterval = Interval.Hpd }, "mle has no posterior"),
            (Everything with { Priors = [GammaPrior.With(1, 1), null] }, "prior is missing for scale"),
            (Everything with { Priors = [UniformPrior.With(-2, -1), GammaPrior.With(1, 1)] }, "no mass"),
            (Everything with { Methods = [Method.EBayes] }, "need a hyperprior"),
            (Everything with { Draws = 1 }, "draws"),
        ];
        Assert.All(cases, each => Assert.Contains(each.Says, Assert.Throws<EBayesException>(() => new Analysis(each.Request)).Message));
    }

    [Theory]
    [InlineData(-3.2, -3.2)]
    [InlineData(0, 0)]
    [InlineData(double.NegativeInfinity, 0)]
    [InlineData(-2, -1)]
    public void An_observation_outside_the_support_is_refused(double lower, double upper)
    {
        LifeData data = Lives.Of([.. Lives.Short, new(lower, upper)]);
        Assert.Contains("weibull needs times above 0", Assert.Throws<EBayesException>(() => For(Weibull.Compiled).Run(data)).Message);
    }

    [Fact]
    public void As_published_warns_only_where_it_differs_from_the_exact_likelihood()
    {
        var analysis = new Analysis(For(GumbelType2.Compiled, 1, Unknown).AsPublished());
        var outcomes = new Outcome[1];
        analysis.Run(Lives.Of(FailedAt(1), FailedAt(2), RunningAt(2, 3)), Key, 0, outcomes);
        Near(2.0 / 3, outcomes[0].Value);
        Assert.Contains("inconsistent", Assert.Single(analysis.Warnings));
        analysis.Run(Lives.Of(FailedAt(1), FailedAt(2)), Key, 0, outcomes);
        Assert.Empty(analysis.Warnings);
    }

    [Theory]
    [InlineData(Interval.LogWald)]
    [InlineData(Interval.Profile)]
    [InlineData(Interval.Bootstrap)]
    public void A_warm_analysis_allocates_nothing_and_forgets_earlier_samples(Interval interval)
    {
        Request request = Everything with { ConfidenceInterval = interval };
        var analysis = new Analysis(request);
        LifeData[] samples = [Lives.Of(Lives.Short), Lives.Of(FailedAt(3, 4)), Lives.Of(RunningAt(3)), Lives.Of(Lives.Mixed)];
        var outcomes = new Outcome[analysis.Estimators.Count];
        foreach (LifeData sample in samples)
            analysis.Run(sample, Key, 0, outcomes);

        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (LifeData sample in samples)
            analysis.Run(sample, Key, 0, outcomes);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(request.Run(samples[^1]), outcomes);
        Assert.All(outcomes, outcome => Assert.Null(outcome.Undefined));
    }
}
