namespace EBayes.Cli.Reading.Cells;

/// <summary>The ways in which programs write that there is no value.</summary>
internal static class Missing
{
    private static readonly string[] Words =
        ["", "NA", "N/A", "<NA>", "NaN", "null", "none", "missing", ".", "?", "-", "--", "---", "–", "—"];
    private static readonly string[] SpreadsheetErrors =
        ["#N/A", "#NV", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!", "#ERROR!"];

    public static bool Is(ReadOnlySpan<char> cell)
    {
        foreach (string word in Words)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return StartsWithSpreadsheetError(cell);
    }

    public static bool StartsWithSpreadsheetError(ReadOnlySpan<char> text)
    {
        foreach (string error in SpreadsheetErrors)
        {
            if (text.StartsWith(error, StringComparison.Ordinal))
                return true;
        }

        // A spreadsheet in another language has its own words, such as #WERT! and #BEZUG!.
        return text is ['#', .. var rest] && rest.IndexOfAnyExceptInRange('A', 'Z') is >= 3 and var end && rest[end] == '!';
    }
}
