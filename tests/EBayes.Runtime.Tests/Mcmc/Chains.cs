using EBayes.Compiled;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using EBayes.Sampling;
using EBayes.Streams;

namespace EBayes.Runtime.Tests.Mcmc;

/// <summary>Short ways to ask for a chain.</summary>
internal static class Chains
{
    public static StreamKey Key => StreamKey.FromSeed(1);

    /// <summary>A chain under these priors, with squared loss and an equal-tail interval.</summary>
    public static Request Under(this Request request, params Prior?[] priors) => request with
    {
        Priors = priors,
        Methods = [Method.Mcmc],
        Losses = [Ask.LossOf(Squared.Compiled)],
        CredibleInterval = Interval.EqualTail,
    };

    public static (Outcome[] Outcomes, McmcMethod Method) Sample(this Request request, LifeData data, long replication = 0)
    {
        Likelihood likelihood = request.LikelihoodOf(data);
        MaximumLikelihoodFit fit = new(request);
        fit.Run(likelihood);
        McmcMethod method = new(request);
        var outcomes = new Outcome[request.Estimators().Length];
        method.Estimate(likelihood, fit, Key, replication, outcomes);
        return (outcomes, method);
    }

    public static SampleBatch<T> Batch<T>(DistributionModel model, Plan plan, T[] truth, long first = 0) where T : struct, IReal<T>
    {
        HazardScale<T> scale = new(model);
        truth.CopyTo(scale.Parameters, 0);
        BatchSampler<T> sampler = new(plan, scale);
        RandomStream<T> stream = new(Key, first);
        sampler.Draw(ref stream);
        return sampler.Times();
    }

    public static LifeData Lane<T>(this SampleBatch<T> batch, int lane) where T : struct, IReal<T>
    {
        LifeData data = new();
        batch.CopyLane(lane, data);
        return data;
    }
}
