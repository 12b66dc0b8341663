using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Approximations;

/// <summary>Lindley's approximation on one sample.</summary>
internal sealed class LindleyApproximation(Request request) : Approximation
{
    private const string OutsidePrior =
        "Lindley's approximation expands the prior about the maximum likelihood estimate, where this prior is 0. Use bayes or mcmc";

    private readonly Lindley<Scalar> formula = new(request);
    private readonly RivalModes rivals = new(request);
    private readonly Bounds[] bounds = request.CreatePosterior().Bounds;
    private readonly int[] unknowns = request.Unknowns;
    private readonly double[] estimate = new double[request.Known.Length];
    private readonly double[] jet = new double[request.Model.Layout.Length(3)];
    private readonly Dictionary<string, string> withoutFit = [];

    public override string Name => "Lindley's approximation";

    public override string? Prepare(Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        if (fit.Undefined is { } reason)
            return withoutFit.TryGetValue(reason, out string? text) ? text : withoutFit[reason] = WithoutFit(reason);
        fit.Parameters.CopyTo(estimate);
        foreach (int i in unknowns)
        {
            if (!bounds[i].Contains(estimate[i]))
                return OutsidePrior;
        }

        HasSeveralModes = rivals.Exist(likelihood, fit);
        likelihood.Derivatives(3, estimate, jet);
        formula.Expand(
            Lane.Vectors<Scalar>(fit.Parameters), Lane.Vectors<Scalar>(fit.CovarianceMatrix), Lane.Vectors<Scalar>(jet.AsSpan()));
        return null;
    }

    public override void Aim(TargetFunction target)
    {
        target.Derivatives(estimate, jet);
        formula.Aim(Lane.Vectors<Scalar>(jet.AsSpan()));
    }

    public override double Expect(Moment moment, out double log)
    {
        Scalar value = formula.Expect(moment, out Scalar logValue);
        log = logValue.Value;
        return value.Value;
    }

    private string WithoutFit(string reason) => $"{Name}, unlike bayes and mcmc, needs the maximum of the likelihood, but {reason}";
}
