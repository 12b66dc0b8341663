using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Requests;
using static System.FormattableString;

namespace EBayes.Inference;

/// <summary>Refuses a request that no sample could answer.</summary>
internal static class RequestCheck
{
    /// <exception cref="EBayesException">The request is wrong.</exception>
    public static void Validate(Request request)
    {
        request.Distribution.Verify();
        CheckParameters(request);
        Require(request.Methods.Count > 0, "no method is named. Name at least one, such as mle.");
        Require(request.Level is > 0 and < 1, Invariant($"the level is {request.Level}, but must be between 0 and 1, as in 0.95."));
        Require(
            request.ConfidenceInterval is null or <= Interval.Bootstrap,
            "mle has no posterior: use log-wald, wald, profile or bootstrap.");
        Require(request.CredibleInterval is null or >= Interval.EqualTail, "a posterior's interval is equal-tail or hpd.");
        Require(
            !request.AsPublished || request.Distribution.Forms.Any(form => form.Tail == Tail.Cdf),
            $"the likelihood as-published applies only where F = exp(-theta g(x)), and {request.Distribution.Word} has no such form. "
            + "Use the exact likelihood.");
        foreach (Target target in request.Targets)
            CheckTarget(request, target);
        foreach (Method method in request.Methods)
            CheckMethod(request, method);
    }

    /// <summary>The times that a distribution allows, in words.</summary>
    public static string Describe(Bounds support, string noun = "times") => support switch
    {
        { HasLower: true, HasUpper: true } => Invariant($"{noun} between {support.Lower} and {support.Upper}"),
        { HasLower: true } => Invariant($"{noun} above {support.Lower}"),
        { HasUpper: true } => Invariant($"{noun} below {support.Upper}"),
        _ => $"finite {noun}",
    };

    /// <summary>What a distribution needs of an impossible observation, with the remedy for a failure at 0.</summary>
    public static string Needs(DistributionModel model, Evidence sample) => $"{model.Word} needs {Describe(sample.Support)}."
        + (sample.FailsAtZero ? " If the unit failed too soon to be timed, give it as left-censored, with Observation.FailedBefore." : "");

    private static void CheckParameters(Request request)
    {
        DistributionModel model = request.Distribution;
        for (int i = 0; i < request.Known.Length; i++)
        {
            Parameter parameter = model.Parameters[i];
            if (!double.IsNaN(request.Known[i]))
            {
                Constants.Check(model, parameter, request.Known[i]);
                continue;
            }

            Require(
                i != model.Support.Above && i != model.Support.Below,
                $"{parameter.Name} bounds the support of {model.Word}, so it must be known. Give it a value, as in {parameter.Name}=1.");
            Bounds range = Bounds.OfPosterior(request)[i];
            Require(range.Lower < range.Upper, $"the prior for {parameter.Name} has no mass where it is {parameter.Requirement}.");
        }

        Require(request.Unknowns().Length > 0, $"every parameter of {model.Word} is known, so nothing is left to estimate.");
        Bounds support = Bounds.Of(model.Support, request.Known);
        Require(support.Lower < support.Upper, $"with these known values {model.Word} would need {Describe(support)}, and there are none.");
    }

    private static void CheckTarget(Request request, Target target)
    {
        if (target.Kind == TargetKind.Parameter)
            Require(double.IsNaN(request.Known[target.Parameter]), $"{target.Word} is known, so it cannot be a target.");
        else if (target.Kind == TargetKind.Quantile)
            Require(target.At is > 0 and < 1, $"{target.Word} needs a probability between 0 and 1; the B10 life is quantile:0.1.");
        else if (target.Kind != TargetKind.Mean)
            Require(double.IsFinite(target.At), $"{target.Word} needs a finite time.");
    }

    private static void CheckMethod(Request request, Method method)
    {
        if (method == Method.Mle)
            return;
        Require(request.Losses.Count > 0, "a Bayes estimate needs a loss. Name one, such as squared.");
        if (method is not (Method.EBayes or Method.Hierarchical))
        {
            RequirePriors(request, -1);
            return;
        }

        Require(request.Hyperpriors.Count > 0, "e-bayes and hierarchical need a hyperprior. Give one, such as uniform/uniform:1.");
        foreach (Hyperprior hyperprior in request.Hyperpriors)
        {
            Parameter parameter = request.Distribution.Parameters[hyperprior.Parameter];
            Require(double.IsNaN(request.Known[hyperprior.Parameter]), $"{parameter.Name} is known, so it cannot have a hyperprior.");
            RequirePriors(request, hyperprior.Parameter);
        }
    }

    private static void RequirePriors(Request request, int except)
    {
        Parameter[] missing =
            [.. request.Unknowns().Where(i => i != except && request.Priors[i] is null).Select(i => request.Distribution.Parameters[i])];
        if (missing.Length > 0)
        {
            throw new EBayesException(
                $"a prior is missing for {string.Join(" and ", missing.Select(parameter => parameter.Name))}. "
                + "A Bayes estimate needs one for each unknown: give a prior or a known value.");
        }
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
            throw new EBayesException(message);
    }
}
