using EBayes.Compiled;
using EBayes.Data;
using EBayes.Inference;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.OneSample;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;

namespace EBayes.Runtime.Tests.Inference;

/// <summary>Short ways to write a request and run it.</summary>
internal static class Ask
{
    public const double Unknown = double.NaN;

    public static Target Reliability(double time) => new ReliabilityTarget("reliability", time);

    public static Target Hazard(double time) => new HazardTarget("hazard", time);

    public static Target Quantile(double probability) => new QuantileTarget("quantile", probability);

    public static Target Mean => new MeanTarget("mean");

    /// <summary>A single small fit runs in scalar code, and any other in vector code.</summary>
    public static Workload WorkloadOf(bool alone) => alone ? Workload.Single : Workload.Several;

    public static Loss LossOf(LossModel model, params double[] constants) => new(model.Word, model, constants);

    /// <summary>Maximum likelihood for the parameters that are not given; without values, for all.</summary>
    public static Request For(DistributionModel model, params double[] known) =>
        For(new OneSampleModel(model, known.Length > 0 ? known : [.. model.Parameters.Select(_ => Unknown)]));

    public static Request For(Model model) =>
        new() { Model = model, Priors = new Prior?[model.Known.Length], Methods = [Method.Mle], Targets = ParameterTarget.All(model) };

    public static Request AsPublished(this Request request) =>
        request with { Model = new OneSampleModel(request.Model.Distribution, request.Known, asPublished: true) };

    public static Outcome[] Run(this Request request, LifeData data, long seed = 1)
    {
        var outcomes = new Outcome[request.Estimators().Length];
        new Analysis(request).Run(data, StreamKey.FromSeed(seed), 0, outcomes);
        return outcomes;
    }

    public static Likelihood LikelihoodOf(this Request request, LifeData data)
    {
        Likelihood likelihood = request.CreateLikelihood();
        likelihood.Load(data);
        return likelihood;
    }

    public static void Near(double expected, double actual, double relative = 1e-10, string? what = null) =>
        Assert.True(Math.Abs(actual - expected) <= relative * Math.Abs(expected), $"Expected {expected:R}, found {actual:R}. {what}");
}
