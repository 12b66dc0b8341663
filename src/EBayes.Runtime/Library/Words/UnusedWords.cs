using EBayes.Requests;

namespace EBayes.Words;

/// <summary>Points out words that none of the chosen methods uses, lest a user believe that they had an effect.</summary>
internal static class UnusedWords
{
    /// <param name="words">The request as it was worded.</param>
    /// <param name="request">What it came to.</param>
    /// <param name="risks">The place that asks for risks.</param>
    public static IEnumerable<string> Warnings(RequestWords words, Request request, string risks)
    {
        bool Uses(Method method) => request.Methods.Contains(method);

        bool onlyLikelihood = request.Methods.Count == 1 && Uses(Method.Mle);
        if (onlyLikelihood && words.Priors is [var prior, ..])
            yield return $"{prior.Place} has no effect on mle. Add the method bayes.";
        if (onlyLikelihood && (words.Losses.Count > 0 || request.Risks))
            yield return $"{(request.Risks ? risks : words.Losses[0].Place)} has no effect on mle. Give a prior or a hyperprior.";
        if (request.Risks && (Uses(Method.Lindley) || Uses(Method.TierneyKadane)))
            yield return $"{risks} has no effect on lindley and tierney-kadane, which approximate only the estimate. Use bayes or mcmc.";
        if (words.Hyperpriors is [var hyperprior, ..] && !request.Methods.Any(MethodKinds.TakesHyperprior))
            yield return $"{hyperprior.Place} has no effect without the method e-bayes, hierarchical or empirical-bayes.";
        if (words.Draws is { } draws && !request.Methods.Any(request.IsSampled))
            yield return $"{draws.Place} has no effect without the method mcmc or nuts.";
        if (words.Chains is { } chains && !request.Methods.Any(request.UsesNuts))
            yield return $"{chains.Place} has no effect without the method nuts.";
        if (onlyLikelihood && request.CredibleInterval == Interval.Hpd)
            yield return $"{words.Intervals[0].Place} hpd has no effect on mle, which has no posterior.";
        if (!Uses(Method.Mle) && request.ConfidenceInterval is { } interval and not Interval.LogWald)
            yield return $"{words.Intervals[0].Place} {FixedWords.Intervals.WordFor(interval)} has no effect without the method mle.";
    }
}
