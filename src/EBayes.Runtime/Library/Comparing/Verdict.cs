using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;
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
        Target[] lives = [.. comparison.Lives.Take(MostNamed)];
        string[] unplaced = lives.Length > 0 || comparison.AreCounts
            ? []
            : ["B10 lives depend on the covariates. Say where they are wanted, with --at."];
        if (comparison.Recommendation is not { } advice)
        {
            return
            [
                "None is recommended: no ranked distribution has a scale, so in another unit of time each would give another fit.",
                $"Best by AICc in this unit: {comparison.Best.Describe()}.",
                .. lives.Select(life => $"Its {comparison.NameOf(life)}: {Estimate(comparison, comparison.Best.Estimate(life))}."),
                .. unplaced,
            ];
        }

        string Whose(Target life) =>
            advice.Averaged.Count > 1
                ? $"{comparison.NameOf(life)}, averaged over it and {Rivals(advice)}"
                : $"Its {comparison.NameOf(life)}";
        ILookup<bool, string> ahead = comparison.Ranked.TakeWhile(fit => fit != advice.Fit).ToLookup(fit => fit.HasScale, fit => fit.Word);
        string rule = comparison.AreCounts ? "the best by AICc"
            : "the best by AICc that does not depend on the unit of time" + (ahead[true].Any() ? " nor give negative lives" : "");
        return
        [
            $"Recommended: {advice.Fit.Describe()}, {rule}.",
            .. lives.Select(life => $"{Whose(life)}: {Estimate(comparison, advice.Average(life))}."),
            .. unplaced,
            Certainty(comparison, advice),
            .. PassedOver([.. ahead[false]], "whose fit would change with the unit"),
            .. PassedOver([.. ahead[true]], "whose B10 life is negative"),
        ];
    }

    public static string Rivals(Recommendation advice) => Figure.Count(advice.Averaged.Count - 1, "close rival");

    public static string Value(Outcome outcome) => outcome.Undefined is null ? Rounded(outcome.Value) : "undefined";

    /// <summary>The least and the greatest estimate among the recommended fit and its rivals.</summary>
    public static string Range(Recommendation advice, Target target)
    {
        double[] lives = [.. advice.Averaged.Select(fit => fit.Estimate(target).Value).Where(life => !double.IsNaN(life))];
        return lives.Length == 0 ? "undefined" : $"{Rounded(lives.Min())} to {Rounded(lives.Max())}";
    }

    private static string Estimate(Comparison comparison, Outcome outcome) =>
        $"{Value(outcome)}; {FitResult.IntervalText(outcome, comparison.Level)}";

    private static string Certainty(Comparison comparison, Recommendation advice)
    {
        string[] rivals = [.. advice.Averaged.Skip(1).Select(fit => fit.Word)];
        if (rivals.Length > 0)
        {
            return $"The data hardly tell it from {Listed(rivals)}, within {Recommendation.Close} of its AICc."
                + (comparison.Lives is [var life, ..] ? $" Among them all the {comparison.NameOf(life)} runs from {Range(advice, life)}."
                : "");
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
