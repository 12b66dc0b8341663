using EBayes.Cli.Fitting;
using EBayes.Cli.Output;
using EBayes.Cli.Words;
using EBayes.Requests;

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
        string life = Figure.Rounded(B10(comparison.Best).Value, digits: 4);
        yield return $"Its {BLife.Name(BLife.B10, fit.Data)}: {life}; {fit.IntervalText(BLife.B10)}.";
    }

    /// <summary>How far the data single out the best distribution, and how much the choice matters.</summary>
    public static string Certainty(Comparison comparison)
    {
        IReadOnlyList<Ranked> rivals = comparison.Rivals;
        if (rivals.Count == 0)
        {
            return comparison.Ranked is [_, var next, ..]
                ? $"No other comes within {Comparison.Close} of its AICc: the next is {next.Word}, {comparison.Excess(next):F2} behind."
                : "No other distribution was ranked.";
        }

        string names = rivals.Count <= MostNamed ? Names.All([.. rivals.Select(each => each.Word)]) : $"{rivals.Count} others";
        return $"The data hardly tell it from {names}, within {Comparison.Close} of its AICc. "
            + $"Among them all the B10 life runs from {B10Range(comparison)}, "
            + $"and their intervals from {Range(comparison, life => [life.Lower, life.Upper])}.";
    }

    /// <summary>The least and the greatest B10 life among the best fit and its rivals.</summary>
    public static string B10Range(Comparison comparison) => Range(comparison, life => [life.Value]);

    private static string Range(Comparison comparison, Func<Outcome, IEnumerable<double>> figures)
    {
        IEnumerable<double> all = comparison.Rivals.Append(comparison.Best).Select(B10).SelectMany(figures);
        double[] lives = [.. all.Where(life => !double.IsNaN(life)).DefaultIfEmpty(double.NaN)];
        return $"{Figure.Rounded(lives.Min(), digits: 4)} to {Figure.Rounded(lives.Max(), digits: 4)}";
    }

    private static Outcome B10(Ranked fit) => fit.Fit.Row(BLife.B10).Outcome;
}
