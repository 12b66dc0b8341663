namespace EBayes.Files.Reading.Rows;

/// <summary>A copy of a reader's row, to be read after the reader has moved on.</summary>
internal sealed class KeptRow : RowReader
{
    private readonly string[] cells;

    public KeptRow(RowReader row)
    {
        (Line, Count) = (row.Line, row.Width());
        cells = [.. Enumerable.Range(0, Count).Select(column => row[column].ToString())];
    }

    public override bool Next() => false;

    protected override ReadOnlySpan<char> Cell(int column) => cells[column];
}
