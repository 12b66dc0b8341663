using EBayes.Cli.Reading.Files;

namespace EBayes.Cli.Reading.Rows;

/// <summary>What parts the cells of a row.</summary>
/// <param name="Name">The separator in words.</param>
/// <param name="Character">The character that parts them.</param>
/// <param name="Gap">For aligned text, the fewest spaces between cells; otherwise 0.</param>
internal sealed record Separator(string Name, char Character, int Gap = 0)
{
    public static Separator Comma { get; } = new("commas", ',');

    public static Separator Semicolon { get; } = new("semicolons", ';');

    /// <summary>Each line is one cell: the character is one that text does not hold.</summary>
    public static Separator None { get; } = new("nothing", '\x1F');

    /// <summary>The cells of a workbook.</summary>
    public static Separator Cells { get; } = new("cells", '\0');

    /// <summary>Whatever parts the numbers of a pasted list.</summary>
    public static Separator List { get; } = new("commas or spaces", '\0');

    /// <summary>The separators of text files, the likelier first.</summary>
    public static IReadOnlyList<Separator> OfText { get; } =
        [new("tabs", '\t'), Semicolon, new("bars", '|'), Comma, new("spaces", ' ', Gap: 1), new("spaces", ' ', Gap: 2), None];

    /// <summary>Whether it may also stand inside a number, so that a row with too many cells may be a number split in two.</summary>
    public bool SplitsNumbers => Character is ',' or ' ';

    public bool MayPart(string line) =>
        Gap == 0 ? this == None || line.Contains(Character) : line.AsSpan().Trim().Contains("  ".AsSpan(0, Gap), StringComparison.Ordinal);

    public RowReader Read(LineReader lines, Remarks remarks) =>
        Gap > 0 ? new AlignedRows(lines, Gap) : new DelimitedRows(lines, Character, remarks);
}
