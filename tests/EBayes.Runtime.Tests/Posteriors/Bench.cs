using EBayes.Compiled;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Posteriors;
using EBayes.Requests;
using EBayes.Targets;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Posteriors;

/// <summary>Runs the exact Bayesian methods alone, on requests and samples that are short to write.</summary>
internal sealed class Bench(Request request)
{
    /// <summary>The first 12 of 19 breakdown times of an insulating fluid at 34 kV (Nelson).</summary>
    public static readonly double[] Fluid = [0.19, 0.78, 0.96, 1.31, 2.78, 3.16, 4.15, 4.67, 4.85, 6.5, 7.35, 8.01];

    private readonly Likelihood likelihood = request.CreateLikelihood();
    private readonly MaximumLikelihoodFit fit = new(request);
    private readonly Outcome[] outcomes = new Outcome[request.Estimators().Length];

    public PosteriorMethods Methods { get; } = new(request);

    /// <summary>Exact Bayes under squared loss, for the unknowns and these targets.</summary>
    public static Request BayesFor(DistributionModel model, double[] known, Prior?[] priors, params Target[] targets)
    {
        Request mle = For(model, known);
        return mle with
        {
            Priors = priors,
            Methods = [Method.Bayes],
            Targets = [.. mle.Targets, .. targets],
            Losses = [LossOf(Squared.Compiled)],
        };
    }

    public static Request AskRate(params Target[] targets) =>
        BayesFor(Exponential.Compiled, [Unknown], [GammaPrior.With(0.5, 0.25)], targets);

    public static Request Averaged(Request request, HyperDensity shape, HyperDensity rate, int parameter = 0) =>
        request with { Methods = [Method.EBayes], Hyperpriors = [new("hyperprior", parameter, shape, rate)] };

    public static HyperDensity Flat(double upper = 1) => new(Uniform.Compiled, [], 0, upper);

    public static HyperDensity Falling(double upper) => new(Decreasing.Compiled, [], 0, upper);

    public static HyperDensity Rising(double upper) => new(Increasing.Compiled, [], 0, upper);

    public static HyperDensity Beta(double u, double v, double upper = 1) => new(BetaHyperprior.Compiled, [u, v], 0, upper);

    public static LifeData Reduced(long failures, double total) => new() { Statistic = new(failures, total) };

    public static Outcome[] Answer(Request request, LifeData data) => new Bench(request).Run(data);

    public Outcome[] Run(LifeData data)
    {
        likelihood.Load(data);
        fit.Run(likelihood);
        Methods.Estimate(likelihood, fit, outcomes);
        return outcomes;
    }
}
