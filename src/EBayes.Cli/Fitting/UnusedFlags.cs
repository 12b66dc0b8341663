using EBayes.Cli.Words;
using EBayes.Requests;

namespace EBayes.Cli.Fitting;

/// <summary>Points out flags that none of the chosen methods uses, lest a user believe that they had an effect.</summary>
internal static class UnusedFlags
{
    public static IEnumerable<string> Warnings(RequestWords words, Request request)
    {
        bool Uses(Method method) => request.Methods.Contains(method);

        bool onlyLikelihood = request.Methods.Count == 1 && Uses(Method.Mle);
        if (onlyLikelihood && words.Priors.Count > 0)
            yield return "--prior has no effect on mle. Add --method bayes.";
        if (onlyLikelihood && (words.Losses.Count > 0 || request.Risks))
            yield return $"{(request.Risks ? "--risk" : "--loss")} has no effect on mle. Give a --prior or a --hyperprior.";
        if (request.Risks && (Uses(Method.Lindley) || Uses(Method.TierneyKadane)))
            yield return "--risk has no effect on lindley and tierney-kadane, which approximate only the estimate. Use bayes or mcmc.";
        if (words.Hyperpriors.Count > 0 && !Uses(Method.EBayes) && !Uses(Method.Hierarchical))
            yield return "--hyperprior has no effect without --method e-bayes or --method hierarchical.";
        if (words.Draws is not null && !Uses(Method.Mcmc))
            yield return "--draws has no effect without --method mcmc.";
        if (onlyLikelihood && request.CredibleInterval == Interval.Hpd)
            yield return "--interval hpd has no effect on mle, which has no posterior.";
        if (!Uses(Method.Mle) && request.ConfidenceInterval is { } interval and not Interval.LogWald)
            yield return $"--interval {FixedWords.Intervals.WordFor(interval)} has no effect without --method mle.";
    }
}
