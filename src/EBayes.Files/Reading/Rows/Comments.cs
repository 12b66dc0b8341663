using EBayes.Files.Reading.Cells;

namespace EBayes.Files.Reading.Rows;

/// <summary>Tells a file's comments from its rows, and shows each comment to a listener, since it may be a row after all.</summary>
/// <param name="options">Whether the user says that there are comments.</param>
/// <param name="hashNumbersRows">Whether a label such as #17 starts a row.</param>
internal sealed class Comments(ReadingOptions options, bool hashNumbersRows)
{
    public const string Marks = "#%/";

    /// <summary>What parts the cells of a line.</summary>
    public Separator Separator { get; set; } = Separator.None;

    public Action<Row>? Listener { get; set; }

    /// <summary>Whether most rows start with a label such as #17.</summary>
    public static bool HashNumbersRows(string[] lines) =>
        2 * lines.Count(line => line.TrimStart() is ['#', >= '0' and <= '9', ..]) > lines.Length;

    public static bool HasMark(ReadOnlySpan<char> text) =>
        text is ['%', ..] or ['/', '/', ..] || (text is ['#', ..] && !Missing.StartsWithSpreadsheetError(text));

    /// <summary>Whether the text starts a comment, or is the fence around a block copied from Markdown.</summary>
    public bool Starts(ReadOnlySpan<char> text) => text is ['`', '`', '`', ..]
        || (options.HasComments != false && HasMark(text) && !(hashNumbersRows && text is ['#', >= '0' and <= '9', ..]));

    public void Note(int line, Func<string[]> cells) => Listener?.Invoke(new Row(line, cells()));

    public void Note(int line, ReadOnlySpan<char> text)
    {
        if (Listener is not null && text.ContainsAnyInRange('0', '9'))
            Listener(new Row(line, Separator.Split(text.ToString())));
    }
}
