using EBayes.Compiled;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Posteriors;
using EBayes.Requests;

namespace EBayes.Runtime.Tests.Posteriors;

/// <summary>Runs the exact Bayesian methods alone, on requests and samples that are short to write.</summary>
internal sealed class Bench(Request request)
{
    public const double Unknown = double.NaN;

    /// <summary>The first 12 of 19 breakdown times of an insulating fluid at 34 kV (Nelson).</summary>
    public static readonly double[] Fluid = [0.19, 0.78, 0.96, 1.31, 2.78, 3.16, 4.15, 4.67, 4.85, 6.5, 7.35, 8.01];

    private readonly Likelihood likelihood = new(request);
    private readonly MaximumLikelihoodFit fit = new(request);
    private readonly Outcome[] outcomes = new Outcome[request.Estimators().Length];

    public PosteriorMethods Methods { get; } = new(request);

    public static Request Ask(DistributionModel model, double[] known, Prior?[] priors, params Target[] targets) => new()
    {
        Distribution = model,
        Known = known,
        Priors = priors,
        Methods = [Method.Bayes],
        Targets = [.. Enumerable.Range(0, known.Length).Where(i => double.IsNaN(known[i]))
            .Select(i => new Target(model.Parameters[i].Name, TargetKind.Parameter, i)), .. targets],
        Losses = [With(Squared.Compiled)],
    };

    public static Request AskRate(params Target[] targets) => Ask(Exponential.Compiled, [Unknown], [GammaPrior.With(0.5, 0.25)], targets);

    public static Request Averaged(Request request, HyperDensity shape, HyperDensity rate, int parameter = 0) =>
        request with { Methods = [Method.EBayes], Hyperpriors = [new("hyperprior", parameter, shape, rate)] };

    public static Loss With(LossModel model, params double[] constants) => new(model.Word, model, constants);

    public static HyperDensity Flat(double upper = 1) => new(Uniform.Compiled, [], 0, upper);

    public static HyperDensity Falling(double upper) => new(Decreasing.Compiled, [], 0, upper);

    public static HyperDensity Rising(double upper) => new(Increasing.Compiled, [], 0, upper);

    public static HyperDensity Beta(double u, double v, double upper = 1) => new(BetaHyperprior.Compiled, [u, v], 0, upper);

    public static Target Of(TargetKind kind, double at = double.NaN) => new(kind.ToString(), kind, At: at);

    public static LifeData Reduced(long failures, double total) => new() { Statistic = new(failures, total) };

    /// <summary>Failures in rising order, with the other units still running at the last one.</summary>
    public static LifeData TypeII(double[] times, long units)
    {
        LifeData data = new();
        foreach (double time in times)
            data.Add(Observation.FailedAt(time));
        data.Add(Observation.RunningAt(times[^1], units - times.Length));
        return data;
    }

    public static Outcome[] Answer(Request request, LifeData data) => new Bench(request).Run(data);

    public static void Close(double expected, double actual, double relative, string? what = null) =>
        Assert.True(Math.Abs(actual - expected) <= relative * Math.Abs(expected), $"{what}: expected {expected:R}, found {actual:R}");

    public Outcome[] Run(LifeData data)
    {
        likelihood.Load(data);
        fit.Run(likelihood);
        Methods.Estimate(likelihood, fit, outcomes);
        return outcomes;
    }
}
