using EBayes.Files.Reading.Cells;

namespace EBayes.Files.Reading.Rows;

/// <summary>One of the first rows of a file, kept to work out its layout.</summary>
internal sealed class Row(int line, string[] cells, Predicate<string>? countsAsNumber = null)
{
    private readonly bool[] numeric = Array.ConvertAll(cells, cell => NumberFormat.IsNumber(cell) || countsAsNumber?.Invoke(cell) == true);

    public int Line => line;

    public IReadOnlyList<string> Cells => cells;

    public int Width => cells.Length;

    /// <summary>How many cells are numbers.</summary>
    public int Numbers => numeric.AsSpan().Count(true);

    /// <summary>Whether the row is only a line drawn under a header.</summary>
    public bool IsRule => Array.TrueForAll(cells, cell => cell.All("-=_+:| ".Contains)) && Array.Exists(cells, cell => cell.Length > 2);

    /// <summary>Whether it starts with a label such as Total.</summary>
    public bool IsSummary => Width > 1 && Summary.IsLabel(Array.Find(cells, cell => cell.Length > 0));

    /// <summary>For each cell, whether a workbook stores it as a number, and not as text.</summary>
    public bool[] StoredAsNumber { get; init; } = [];

    public string this[int column] => (uint)column < (uint)cells.Length ? cells[column] : "";

    /// <summary>The cells before a column, up to the last that is not empty.</summary>
    public Row Before(int column) =>
        new(line, cells[..(Array.FindLastIndex(cells[..column], cell => cell.Length > 0) + 1)]) { StoredAsNumber = StoredAsNumber };

    /// <summary>The same row, in which other cells count as numbers too, as durations or dates may.</summary>
    public Row Counting(Predicate<string> asNumber) => new(line, cells, asNumber) { StoredAsNumber = StoredAsNumber };

    public bool IsNumber(int column) => (uint)column < (uint)cells.Length && numeric[column];
}
