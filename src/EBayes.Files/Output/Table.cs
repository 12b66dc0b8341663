namespace EBayes.Files.Output;

/// <summary>A table in no particular format. All its text is plain, and each format escapes it.</summary>
internal sealed record Table(IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<Cell>> Rows)
{
    public string? Title { get; init; }

    /// <summary>Paragraphs to read before the table. CSV leaves them out, like the title and the notes.</summary>
    public IReadOnlyList<string> Preamble { get; init; } = [];

    /// <summary>Paragraphs to read after it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether a column holds figures, and so is aligned to the right.</summary>
    public bool IsNumeric(int column) => Rows.Any(row => row[column].IsNumber);

    /// <summary>The same table less the columns in which every cell is empty.</summary>
    public Table WithoutEmptyColumns()
    {
        int[] kept = [.. Enumerable.Range(0, Headers.Count).Where(column => Rows.Any(row => row[column].Text.Length > 0))];
        return this with
        {
            Headers = Array.ConvertAll(kept, column => Headers[column]),
            Rows = [.. Rows.Select(row => Array.ConvertAll(kept, column => row[column]))],
        };
    }
}
