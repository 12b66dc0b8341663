using System.Text.RegularExpressions;
using EBayes.Files.Reading.Summaries;

namespace EBayes.Files.Reading.Cells;

/// <summary>Tells the label of a row that sums up the others, whose figures would pass for one more unit.</summary>
internal static partial class Summary
{
    private const string Subject =
        @"( (of|all|no\.?|number|count|units|hours|cycles|days|times?|life|failures|failed|events|\(\w+\)))* ?[:=]?$";

    public static bool IsLabel(ReadOnlySpan<char> cell) => MayBeLabel(cell) && (Total().IsMatch(cell) || Average().IsMatch(cell));

    public static bool IsTotal(ReadOnlySpan<char> cell) => Total().IsMatch(cell);

    /// <summary>Whether it names a statistic by a word that could also be a unit's label.</summary>
    public static bool IsStatistic(ReadOnlySpan<char> cell) => Statistic().IsMatch(cell);

    /// <summary>Most labels of units hold a digit or no such word, and are spared the search.</summary>
    public static bool MayBeLabel(ReadOnlySpan<char> cell) =>
        cell.Length > 1 && !char.IsAsciiDigit(cell[^1]) && !char.IsAsciiDigit(cell[1])
        && (SummaryWords.Mentioned(cell) != SummaryKind.None || cell.StartsWith("median", StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex("(?i)^(grand |sub[- ]?|overall )?(totals?|totale|totaal|sum|summe|suma|somme|gesamt|итого|合计|合計)" + Subject)]
    private static partial Regex Total();

    [GeneratedRegex(@"(?i)^(mean|average|avg\.?|median|mittelwert|moyenne)" + Subject)]
    private static partial Regex Average();

    [GeneratedRegex(
        @"(?i)^(n|count|min(imum)?|max(imum)?|range|sd|std\.?|std?\.? ?dev(iation|\.)?|standard deviation|variance|mt[tb]f)" + Subject)]
    private static partial Regex Statistic();
}
