using System.Text.RegularExpressions;

namespace EBayes.Files.Reading.Cells;

/// <summary>The ways in which programs write that there is no value.</summary>
internal static partial class Missing
{
    private static readonly string[] Words =
        ["", "NA", "N/A", "<NA>", "NaN", "NaT", "null", "none", "missing", ".", "?", "-", "--", "---", "–", "—"];

    public static bool Is(ReadOnlySpan<char> cell)
    {
        foreach (string word in Words)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return StartsWithSpreadsheetError(cell);
    }

    /// <summary>Among levels, "none" is one like any other, as for a coating or a treatment.</summary>
    public static bool IsAmongLevels(ReadOnlySpan<char> cell) => Is(cell) && !cell.Equals("none", StringComparison.OrdinalIgnoreCase);

    public static bool StartsWithSpreadsheetError(ReadOnlySpan<char> text) =>
        text is ['#', not ' ', ..] or ['E', 'r', 'r', ':', ..] && SpreadsheetError().IsMatch(text);

    /// <summary>
    /// In most languages and versions an error is a word in capitals that ends with ! or ?, as #SPILL!, #¡VALOR! and #ДЕЛ/0! do.
    /// The word for "not available" has no such end.
    /// </summary>
    [GeneratedRegex(@"^(#[¡¿]?\p{Lu}[\p{Lu}_./0]{1,20}[!?]|#N/A|Err:5\d\d|"
        + @"#(\p{Lu}[/.]\p{Lu}\.?|NV|YOK|BRAK|HIÁNYZIK|NEDOSTUPNÝ|NENÍ_K_DISPOZICI|GETTING_DATA)(?![\w-]))")]
    private static partial Regex SpreadsheetError();
}
