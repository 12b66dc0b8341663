using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;

namespace EBayes.Cli.Fitting;

/// <summary>The distribution at the maximum likelihood estimate.</summary>
internal sealed class FittedDistribution(FitResult fit)
{
    private readonly DistributionKernel<Scalar> kernel = fit.Request.Model.Distribution.Guarded<Scalar>();
    private readonly Scalar[] parameters = Array.ConvertAll(fit.Analysis.Fit.Parameters.ToArray(), value => new Scalar(value));
    private readonly Bounds support = fit.Request.Model.Life.Support;

    public double Survival(double time) =>
        time <= support.Lower ? 1 : time >= support.Upper ? 0 : Math.Exp(kernel.LogSurvival(time, parameters).Value);

    public double Quantile(double probability) => kernel.Quantile(-Numerics.Log1P(-probability), parameters).Value;
}
