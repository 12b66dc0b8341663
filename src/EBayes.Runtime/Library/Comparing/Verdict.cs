using EBayes.Requests;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Comparing;

/// <summary>What a comparison comes to, in sentences.</summary>
internal static class Verdict
{
    private const int MostNamed = 4;

    public static string NoFit(Comparison comparison) => "no distribution could be ranked. The commonest reason: "
        + comparison.Unranked.CountBy(each => each.Reason).MaxBy(each => each.Value).Key;

    /// <summary>The recommended distribution, the B10 life, and how far the data single them out.</summary>
    public static IEnumerable<string> Of(Comparison comparison)
    {
        string life = BLife.Name(BLife.B10, comparison.Data);
        if (comparison.Recommendation is not { } advice)
        {
            return
            [
                "None is recommended: no ranked distribution has a scale, so in another unit of time each would give another fit.",
                $"Best by AICc in this unit: {comparison.Best.Fit.Fitted}.",
                $"Its {life}: {Estimate(comparison, comparison.Best.Estimate(BLife.B10))}.",
            ];
        }

        string whose = advice.Averaged.Count > 1 ? $"{life}, averaged over it and {Rivals(advice)}" : $"Its {life}";
        ILookup<bool, string> ahead = comparison.Ranked.TakeWhile(fit => fit != advice.Fit).ToLookup(fit => fit.HasScale, fit => fit.Word);
        string rule = "the best by AICc that does not depend on the unit of time" + (ahead[true].Any() ? " nor give negative lives" : "");
        return
        [
            $"Recommended: {advice.Fit.Fit.Fitted}, {rule}.",
            $"{whose}: {Estimate(comparison, advice.Average(BLife.B10))}.",
            Certainty(advice),
            .. PassedOver([.. ahead[false]], "whose fit would change with the unit"),
            .. PassedOver([.. ahead[true]], "whose B10 life is negative"),
        ];
    }

    public static string Rivals(Recommendation advice) => Figure.Count(advice.Averaged.Count - 1, "close rival");

    public static string Value(Outcome outcome) => outcome.Undefined is null ? Rounded(outcome.Value) : "undefined";

    /// <summary>The least and the greatest B10 life among the recommended fit and its rivals.</summary>
    public static string B10Range(Recommendation advice)
    {
        double[] lives = [.. advice.Averaged.Select(fit => fit.Estimate(BLife.B10).Value).Where(life => !double.IsNaN(life))];
        return lives.Length == 0 ? "undefined" : $"{Rounded(lives.Min())} to {Rounded(lives.Max())}";
    }

    private static string Estimate(Comparison comparison, Outcome outcome) =>
        $"{Value(outcome)}; {FitResult.IntervalText(outcome, comparison.Level)}";

    private static string Certainty(Recommendation advice)
    {
        string[] rivals = [.. advice.Averaged.Skip(1).Select(fit => fit.Word)];
        if (rivals.Length > 0)
        {
            return $"The data hardly tell it from {Listed(rivals)}, within {Recommendation.Close} of its AICc. "
                + $"Among them all the B10 life runs from {B10Range(advice)}.";
        }

        return advice.Fits is [var best, var next, ..]
            ? $"No other such fit comes within {Recommendation.Close} of its AICc: "
                + FormattableString.Invariant($"the next is {next.Word}, {next.Aicc - best.Aicc:F2} behind.")
            : "No other such fit was ranked.";
    }

    private static IEnumerable<string> PassedOver(string[] words, string reason) =>
        words.Length == 0 ? [] : [$"It ranks below {Listed(words)}, {reason}."];

    private static string Listed(string[] words) => words.Length <= MostNamed ? Names.All(words) : $"{words.Length} others";

    private static string Rounded(double value) => Figure.Rounded(value, digits: 4);
}
