using EBayes.Cli.Fitting;
using EBayes.Cli.Output;
using EBayes.Cli.Words;

namespace EBayes.Cli.Comparing;

/// <summary>What a comparison comes to, in sentences.</summary>
internal static class Verdict
{
    private const int MostNamed = 4;

    public static string NoFit(Comparison comparison) => "no distribution could be ranked. The commonest reason: "
        + comparison.Unranked.CountBy(each => each.Reason).MaxBy(each => each.Value).Key;

    /// <summary>The best distribution with its parameters, and its B10 life.</summary>
    public static IEnumerable<string> Answer(Comparison comparison)
    {
        FitResult fit = comparison.Best.Fit;
        IEnumerable<string> parameters =
            fit.Request.Distribution.Parameters.Select((each, i) => $"{each.Name} = {Figure.Rounded(fit.Analysis.Fit.Parameters[i])}");
        yield return $"Best by AICc: {comparison.Best.Word}({string.Join(", ", parameters)}).";
        yield return $"Its {BLife.Name(BLife.B10, fit.Data)}: {Figure.Rounded(B10(comparison.Best), 4)}; {fit.IntervalText(BLife.B10)}.";
    }

    /// <summary>How far the data single out the best distribution, and how much the choice matters.</summary>
    public static string Certainty(Comparison comparison)
    {
        IReadOnlyList<Ranked> rivals = comparison.Rivals;
        if (rivals.Count == 0)
        {
            return comparison.Ranked is [_, var next, ..]
                ? $"No other comes within {Comparison.Close} of its AICc: the next is {next.Word}, {comparison.Excess(next):F1} behind."
                : "No other distribution was ranked.";
        }

        string names = rivals.Count <= MostNamed ? Names.All([.. rivals.Select(each => each.Word)]) : $"{rivals.Count} others";
        return $"The data hardly tell it from {names}, within {Comparison.Close} of its AICc. "
            + $"Among them all the B10 life runs from {B10Range(comparison)}.";
    }

    /// <summary>The least and the greatest B10 life among the best fit and its rivals.</summary>
    public static string B10Range(Comparison comparison)
    {
        double[] lives = [.. comparison.Rivals.Append(comparison.Best).Select(B10)];
        return $"{Figure.Rounded(lives.Min(), digits: 4)} to {Figure.Rounded(lives.Max(), digits: 4)}";
    }

    private static double B10(Ranked fit) => fit.Fit.Row(BLife.B10).Outcome.Value;
}
