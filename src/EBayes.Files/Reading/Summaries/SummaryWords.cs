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

    /// <summary>For each ASCII initial, a bit for each length of a word with it. It spares most words the look-up.</summary>
    private static readonly int[] Lengths = [.. Enumerable.Range(0, 128).Select(initial => Known.Dictionary.Keys
        .Where(word => word[0] == char.ToLowerInvariant((char)initial)).Aggregate(0, (bits, word) => bits | 1 << word.Length))];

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
        word.IsEmpty ? SummaryKind.None
        : (word[0] >= Lengths.Length || (Lengths[word[0]] >> word.Length & 1) != 0) && Known.TryGetValue(word, out SummaryKind kind) ? kind
        : IsGermanTotal(word) ? SummaryKind.Total
        : SummaryKind.None;

    private static bool IsGermanTotal(ReadOnlySpan<char> word) =>
        (word is [.., 'm' or 'M', _] && word.EndsWith("summe", StringComparison.OrdinalIgnoreCase))
        || (word is ['g' or 'G', ..] && word.StartsWith("gesamt", StringComparison.OrdinalIgnoreCase));
}
