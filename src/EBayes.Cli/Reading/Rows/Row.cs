using EBayes.Cli.Reading.Cells;

namespace EBayes.Cli.Reading.Rows;

/// <summary>One of the first rows of a file, kept to work out its layout.</summary>
internal sealed class Row(int line, string[] cells)
{
    private readonly bool[] numeric = Array.ConvertAll(cells, cell => NumberFormat.IsNumber(cell));

    public int Line => line;

    public IReadOnlyList<string> Cells => cells;

    public int Width => cells.Length;

    /// <summary>How many cells are numbers.</summary>
    public int Numbers => numeric.AsSpan().Count(true);

    /// <summary>Whether the row is only a line drawn under a header.</summary>
    public bool IsRule => Array.TrueForAll(cells, cell => cell.All("-=_+:| ".Contains)) && Array.Exists(cells, cell => cell.Length > 2);

    public string this[int column] => (uint)column < (uint)cells.Length ? cells[column] : "";

    public bool IsNumber(int column) => (uint)column < (uint)cells.Length && numeric[column];
}
