using EBayes.Files.Reading.Cells;

namespace EBayes.Files.Reading.Summaries;

/// <summary>Finds the word that may make a label a summary's, as in "Line A Total". It allocates nothing.</summary>
internal static class SummaryWords
{
    private const int LongestLabel = 60;

    private static readonly (SummaryKind Kind, string Words)[] Vocabulary =
    [
        (SummaryKind.Total, "total totals totale totaal totalt totaux subtotal subtotals sum suma somme somma ergebnis overall "
            + "Σ итого всего 合计 合計 总计"),
        (SummaryKind.Mean, "mean average avg mittelwert durchschnitt moyenne promedio"),
        (SummaryKind.Technical, "mttf mtbf stdev stddev dev deviation variance"),
        (SummaryKind.Maximum, "max maximum"),
        (SummaryKind.Minimum, "min minimum"),
        (SummaryKind.Count, "count"),
        (SummaryKind.Range, "range"),
        (SummaryKind.Deviation, "sd std"),
    ];

    private static readonly Dictionary<string, SummaryKind>.AlternateLookup<ReadOnlySpan<char>> Known = Vocabulary
        .SelectMany(each => each.Words.Split(' ').Select(word => KeyValuePair.Create(word, each.Kind)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>The statistic that a word of the label names. It is only a hint: "Total knee" and "Max load" are labels of units.</summary>
    public static SummaryKind Mentioned(ReadOnlySpan<char> label)
    {
        if (label is "n" or "N" or "∑")
            return label is "∑" ? SummaryKind.Total : SummaryKind.Count;
        SummaryKind found = SummaryKind.None;
        for (int start = 0, end = 0; end <= label.Length && label.Length <= LongestLabel; end++)
        {
            if (end < label.Length && char.IsLetter(label[end]))
                continue;
            if (OfWord(label[start..end]) is not SummaryKind.None and var kind && (found == SummaryKind.None || kind < found))
                found = kind;
            start = end + 1;
        }

        return found;
    }

    /// <summary>The statistic of a label that says nothing else, or else the total or mean that it mentions.</summary>
    public static SummaryKind Named(ReadOnlySpan<char> label) => Mentioned(label) switch
    {
        var kind when kind <= SummaryKind.Mean || Summary.IsStatistic(label) => kind,
        SummaryKind.Technical when label.Contains("mt", StringComparison.OrdinalIgnoreCase) => SummaryKind.Mean,
        _ => SummaryKind.None,
    };

    private static SummaryKind OfWord(ReadOnlySpan<char> word) =>
        word.IsEmpty || (word.Length == 1 && char.IsAscii(word[0])) ? SummaryKind.None
        : Known.TryGetValue(word, out SummaryKind kind) ? kind
        : word.EndsWith("summe", StringComparison.OrdinalIgnoreCase) || word.StartsWith("gesamt", StringComparison.OrdinalIgnoreCase)
            ? SummaryKind.Total
        : SummaryKind.None;
}
