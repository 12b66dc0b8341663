using EBayes.Compiled;
using EBayes.Definitions;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Nuts;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using EBayes.Sampling;
using EBayes.Streams;

namespace EBayes.Runtime.Tests.Nuts;

/// <summary>A model whose likelihood is any given function of unknowns on the real line, whatever the data.</summary>
/// <param name="start">A point at which it is finite.</param>
/// <param name="logDensity">Gives the logarithm at a point, and adds its gradient to zeros.</param>
internal sealed class DensityModel(double[] start, Func<double[], double[], double> logDensity) : Model(
    new(Exponential.Compiled, [double.NaN]),
    [.. start.Select((_, i) => new Parameter($"x{i}", Domain.Real))],
    [.. start.Select(_ => double.NaN)])
{
    public override Likelihood CreateLikelihood(Workload workload) => new Function(this, start, logDensity);

    public override Sampler CreateSampler() => throw new NotSupportedException();

    /// <summary>Samples it under normal priors that are too wide to matter.</summary>
    public (Outcome[] Outcomes, ChainRecord Record) Sample(int draws)
    {
        Request request = Ask.For(this) with
        {
            Priors = [.. start.Select(_ => (Prior?)NormalPrior.With(0, 1e12))],
            Methods = [Method.Nuts],
            Losses = [Ask.LossOf(Squared.Compiled)],
            Draws = draws,
            Details = true,
        };
        (NutsMethods nuts, var outcomes) = (new(request, [Method.Nuts]), new Outcome[start.Length]);
        nuts.Estimate(request.LikelihoodOf(Lives.Of(Lives.Short)), new(request), StreamKey.FromSeed(1), 0, outcomes);
        return (outcomes, nuts.Posteriors[0].Record);
    }

    private sealed class Function(Model model, double[] start, Func<double[], double[], double> logDensity) : Likelihood(model)
    {
        protected override void Differentiate(int order, ReadOnlySpan<double> point, Span<double> sums)
        {
            double[] gradient = new double[point.Length];
            sums[0] = logDensity([.. point], gradient);
            if (order > 0)
                gradient.CopyTo(sums[1..]);
            for (int i = 0; i < point.Length && order > 1; i++)
            {
                (double[] moved, double[] other, double step) = ([.. point], new double[point.Length], 1e-6 * (1 + Math.Abs(point[i])));
                moved[i] -= step;
                logDensity(moved, other);
                for (int j = 0; j <= i; j++)
                    sums[Layout.Second(i, j)] = (gradient[j] - other[j]) / step;
            }
        }

        protected override void FindStarts(Starts into) => into.Add(start, score: 0);
    }
}
