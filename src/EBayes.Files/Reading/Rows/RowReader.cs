using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Rows;

/// <summary>A file as rows of cells, one row at a time.</summary>
internal abstract class RowReader
{
    /// <summary>The line on which the row starts.</summary>
    public int Line { get; protected set; }

    /// <summary>The line on which the row ends, which is a later one if a quoted cell holds a line break.</summary>
    public virtual int LastLine => Line;

    /// <summary>Whether a formula shows that the row sums up others.</summary>
    public virtual bool SumsUp => false;

    /// <summary>The number of cells, empty ones included.</summary>
    protected int Count { get; set; }

    /// <summary>A cell without the spaces and quotes around it; empty beyond the row's end.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            ReadOnlySpan<char> cell = (uint)column < (uint)Count ? Cell(column).Trim() : [];
            return cell is ['"', .., '"'] or ['\'', .., '\''] ? cell[1..^1].Trim() : cell;
        }
    }

    public abstract bool Next();

    /// <summary>Says which columns are used, and how their numbers are to be written.</summary>
    public virtual void Use(int[] columns, int? countColumn, NumberFormat format)
    {
    }

    /// <summary>Warns about what the text of a row of data does not show, or refuses it.</summary>
    public virtual void CheckData()
    {
    }

    /// <summary>Whether a workbook stores the cell as a time, so that it is no slip among plain numbers.</summary>
    public virtual bool IsStoredAsTime(int column) => false;

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width()
    {
        int width = Count;
        while (width > 0 && this[width - 1].IsEmpty)
            width--;
        return width;
    }

    /// <summary>Whether the row has a cell that is not empty after so many.</summary>
    public bool IsWiderThan(int width) => Count > width && Width() > width;

    /// <summary>Reads and keeps the first rows that are not empty.</summary>
    public List<Row> Sample()
    {
        List<Row> rows = [];
        int characters = 0;
        while (rows.Count < Limits.SampleRows && characters < Limits.SampleCharacters && Next())
        {
            string[] cells = new string[Width()];
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = this[i].ToString();
                characters += 1 + cells[i].Length;
            }

            if (cells.Length > 0)
                rows.Add(new Row(Line, cells) { StoredAsNumber = [.. Enumerable.Range(0, cells.Length).Select(IsStoredAsNumber)] });
        }

        return rows;
    }

    protected abstract ReadOnlySpan<char> Cell(int column);

    protected virtual bool IsStoredAsNumber(int column) => false;
}
