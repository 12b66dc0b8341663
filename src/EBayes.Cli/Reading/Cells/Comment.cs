namespace EBayes.Cli.Reading.Cells;

/// <summary>Tells comments from data.</summary>
internal static class Comment
{
    /// <summary>Whether the text starts a comment, or is the fence around a block copied from Markdown.</summary>
    public static bool Starts(ReadOnlySpan<char> text, bool hashNumbersRows) => text switch
    {
        ['#', >= '0' and <= '9', ..] => !hashNumbersRows,
        ['#', ..] => !Missing.StartsWithSpreadsheetError(text),
        ['%', ..] or ['/', '/', ..] or ['`', '`', '`', ..] => true,
        _ => false,
    };

    /// <summary>Whether most rows start with a label such as #17, which then starts no comment.</summary>
    public static bool HashNumbersRows(string[] lines) =>
        2 * lines.Count(line => line.TrimStart() is ['#', >= '0' and <= '9', ..]) > lines.Length;
}
