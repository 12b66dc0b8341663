using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Rows;

/// <summary>What parts the cells of a row.</summary>
/// <param name="Name">The separator in words.</param>
/// <param name="Character">The character that parts them.</param>
/// <param name="Gap">For aligned text, the fewest spaces between cells; otherwise 0.</param>
internal sealed record Separator(string Name, char Character, int Gap = 0)
{
    public static Separator Comma { get; } = new("commas", ',');

    public static Separator Tab { get; } = new("tabs", '\t');

    /// <summary>As many tabs as it takes to line the columns up.</summary>
    public static Separator TabRuns { get; } = new("tabs", '\t', Gap: 2);

    public static Separator Semicolon { get; } = new("semicolons", ';');

    /// <summary>Each line is one cell: the character is one that text does not hold.</summary>
    public static Separator None { get; } = new("nothing", '\x1F');

    /// <summary>The cells of a workbook.</summary>
    public static Separator Cells { get; } = new("cells", '\0');

    /// <summary>Whatever parts the numbers of a pasted list.</summary>
    public static Separator List { get; } = new("commas or spaces", '\0');

    /// <summary>The separators of text files, the likelier first.</summary>
    public static IReadOnlyList<Separator> OfText { get; } =
        [Tab, Semicolon, new("bars", '|'), Comma, new("spaces", ' ', Gap: 1), new("spaces", ' ', Gap: 2), None];

    /// <summary>Whether it may also stand inside a number, so that a row with too many cells may be a number split in two.</summary>
    public bool SplitsNumbers => Character is ',' or ' ';

    public bool MayPart(string line) =>
        Gap == 0 ? this == None || line.Contains(Character) : line.AsSpan().Trim().Contains("  ".AsSpan(0, Gap), StringComparison.Ordinal);

    /// <summary>The cells of a line that need not be a sound row, up to the last that is not empty.</summary>
    public string[] Split(string line)
    {
        // What stands between quotes is hidden from the search for separators.
        string masked = string.Join('"', line.Split('"').Select((part, i) => i % 2 == 0 ? part : new string('_', part.Length)));
        List<string> cells = [];
        foreach (Range cell in Gap > 0 ? masked.Replace('\t', ' ').AsSpan().Split(' ') : masked.AsSpan().Split(Character))
            cells.Add(line[cell].Trim().Trim('"'));
        return [.. cells[..(cells.FindLastIndex(cell => cell.Length > 0) + 1)].Where(cell => Gap == 0 || cell.Length > 0)];
    }

    public RowReader Read(LineReader lines, Remarks remarks) =>
        Gap > 0 ? new AlignedRows(lines, Gap) : new DelimitedRows(lines, Character, remarks);
}
