namespace EBayes.Files.Reading.Rows;

/// <summary>The rows of text whose cells are parted by at least so many spaces, or by tabs. Quotes keep a cell together.</summary>
internal sealed class AlignedRows(LineReader lines, int gap) : RowReader
{
    private Range[] cells = new Range[16];

    public override bool Next()
    {
        if (!lines.Next())
            return false;
        (Line, Count) = (lines.Number, 0);
        ReadOnlySpan<char> text = lines.Text;
        for (int at = 0; text[at..].IndexOfAnyExcept(' ', '\t') is >= 0 and var skipped;)
        {
            int start = at + skipped;
            at = text[start] == '"' ? start + 2 + text[(start + 1)..].IndexOf('"') : start;
            while (at < text.Length && text[at] != '\t' && !text[at..].StartsWith("  ".AsSpan(0, gap)))
                at++;
            if (Count == cells.Length)
                Array.Resize(ref cells, 2 * Count);
            cells[Count++] = start..at;
        }

        return true;
    }

    protected override ReadOnlySpan<char> Cell(int column) => lines.Text[cells[column]];
}
