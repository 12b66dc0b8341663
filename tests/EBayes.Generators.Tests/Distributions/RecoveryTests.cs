using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.OneSample;
using EBayes.Requests;
using EBayes.Sampling;
using EBayes.Streams;

namespace EBayes.Generators.Tests.Distributions;

public class RecoveryTests
{
    private const int Units = 2000;

    public static TheoryData<string> BuiltIn => [.. Specimens.BuiltInWords];

    public static TheoryData<string> Fitted => [.. Specimens.BuiltInWords, "two-stage", "gamma-density", "marshall-olkin"];

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void Samples_follow_the_cdf(string word)
    {
        Member member = Draw(word, new(6));
        double[] probabilities =
            [.. Sample(member, Plan.Complete(Units)).Failures.Times.ToArray().Select(x => Math.Exp(member.LogCdf(x))).Order()];
        Assert.Equal(Units, probabilities.Length);

        // Kolmogorov's statistic passes 1.95 / √n once in a thousand samples.
        double distance = probabilities.Select((p, i) => Math.Max(p - (double)i / Units, (i + 1.0) / Units - p)).Max();
        Assert.InRange(distance * Math.Sqrt(Units), 0, 1.95);
    }

    [Theory]
    [MemberData(nameof(Fitted))]
    public void Maximum_likelihood_recovers_the_truth_from_censored_data(string word)
    {
        Member truth = Draw(word, new(7));
        Support support = truth.Model.Support;
        Request request = new()
        {
            Model = new OneSampleModel(
                truth.Model, [.. truth.Parameters.Select((value, i) => i == support.Above || i == support.Below ? value : double.NaN)]),
            Priors = new Prior?[truth.Parameters.Length],
            Methods = [Method.Mle],
            Targets = [],
        };
        Likelihood likelihood = request.CreateLikelihood();
        likelihood.Load(Sample(truth, Plan.TypeII(Units, Units * 4 / 5)));
        MaximumLikelihoodFit fit = new(request);
        fit.Run(likelihood);

        Assert.True(fit.Exists, fit.Undefined);
        Assert.True(fit.LogLikelihood >= likelihood.Value(truth.Parameters));
        foreach (int i in request.Unknowns)
        {
            Assert.InRange((fit.Parameters[i] - truth.Parameters[i]) / fit.StandardError(i), -4, 4);
            Assert.InRange(fit.StandardError(i), 0, 0.8);
        }
    }

    /// <summary>A member under which every unit fails, since these plans wait for that.</summary>
    private static Member Draw(string word, Random random) =>
        Member.Draw(Specimens.Model(word), random) is var member && member.Reached(1) == 1 ? member : Draw(word, random);

    private static LifeData Sample(Member member, Plan plan)
    {
        LifeData data = new();
        RandomStream<Scalar> stream = new(StreamKey.FromSeed(8).Substream(member.Model.Word), 0);
        new PlanSampler(member.Model).Draw(plan, member.Parameters, ref stream, data);
        return data;
    }
}
