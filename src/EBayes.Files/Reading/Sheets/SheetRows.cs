using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;
using ExcelDataReader;

namespace EBayes.Files.Reading.Sheets;

/// <summary>The rows of a sheet as a reader sees them, with each merged cell's value in all of its rows.</summary>
internal sealed class SheetRows(Sheet sheet, IEnumerable<CellRange> merges, Comments comments, Remarks remarks) : RowReader
{
    private const string Recalculate = "Open the workbook in a spreadsheet, and save it again.";
    private readonly IEnumerator<SheetRow> rows = sheet.Rows().GetEnumerator();
    private readonly Queue<CellRange> waiting = new(merges.OrderBy(range => range.FromRow));
    private readonly List<(CellRange Range, SheetCell First)> open = [];
    private readonly SheetCell[] cells = new SheetCell[Limits.SheetColumns];
    private readonly List<int> filled = [];
    private readonly MixedFormats formats = new(remarks);
    private int[] used = [];
    private int? counts;
    private char decimalMark = '.';
    private bool isHidden, hasDurations;

    public override bool SumsUp => Array.Exists(used, column => cells[column].Is(CellTraits.Summary));

    public override void Use(int[] columns, int? countColumn, NumberFormat format) =>
        (used, counts, decimalMark) = (columns, countColumn, format.DecimalMark);

    public override bool Next() => Sheet.Guard(remarks, () =>
    {
        while (rows.MoveNext())
        {
            foreach (int column in filled)
                cells[column] = default;
            filled.Clear();
            (Line, isHidden, Count) = (rows.Current.Number, rows.Current.IsHidden, 0);
            foreach (SheetCell cell in rows.Current.Cells)
                Set(cell.Is(CellTraits.Number) ? cell with { Text = cell.Text.Replace('.', decimalMark) } : cell);
            RepeatMerged();

            // A lone # heads a column of row numbers.
            if (Cell(0) is "#" || !comments.Starts(Cell(0)))
                return true;
            comments.Note(Line, () => [.. Enumerable.Range(0, Width()).Select(column => this[column].ToString())]);
        }

        return false;
    });

    public override void CheckData()
    {
        if (isHidden)
            remarks.Warn(Line, "the row is hidden or filtered out, but is read like the others. Delete it to leave it out.");
        foreach (int column in filled)
        {
            if (cells[column].Traits > CellTraits.Number)
                Check(cells[column]);
        }

        foreach (int column in used)
            formats.Note(cells[column], Line);
    }

    public override bool IsStoredAsTime(int column) => cells[column].Is(CellTraits.Clock);

    protected override ReadOnlySpan<char> Cell(int column) => cells[column].Text;

    protected override bool IsStoredAsNumber(int column) => cells[column].Is(CellTraits.Number);

    private void Set(SheetCell cell)
    {
        if (cells[cell.Column].Text is null)
            filled.Add(cell.Column);
        (cells[cell.Column], Count) = (cell, Math.Max(Count, cell.Column + 1));
    }

    /// <summary>A value goes down its own column. A number also goes across the columns in use, as from bound to bound.</summary>
    private void RepeatMerged()
    {
        open.RemoveAll(merge => merge.Range.ToRow < Line - 1);
        while (waiting.TryPeek(out CellRange? range) && range.FromRow < Line)
        {
            waiting.Dequeue();
            if (range.FromRow != Line - 1 || cells[range.FromColumn] is not { Text: not null } first)
                continue;
            open.Add((range, first));
            if (range.ToRow > range.FromRow)
                Set(first with { Traits = first.Traits | CellTraits.Merged });
        }

        foreach ((CellRange range, SheetCell first) in open)
        {
            foreach (int column in first.Is(CellTraits.Number) ? [range.FromColumn, .. used] : (int[])[range.FromColumn])
            {
                if (column >= range.FromColumn && column <= range.ToColumn && cells[column].Text is null)
                    Set(first with { Column = column, Traits = first.Traits | CellTraits.Repeated });
            }
        }
    }

    private void Check(SheetCell cell)
    {
        if (!used.Contains(cell.Column))
        {
            if (cell.Is(CellTraits.Uncalculated))
                remarks.Warn(Line, $"a column that is not used has a formula with no stored value. {Recalculate}");
            return;
        }

        if (cell.Is(CellTraits.Uncalculated))
            throw remarks.Error(Line, $"column {cell.Column + 1} has a formula with no stored value. {Recalculate}");
        if (cell.Is(CellTraits.Repeated) && cell.Column == counts)
            throw remarks.Error(Line, "the count is merged with another cell, and may be each row's or their sum. Give each row its own.");
        if (cell.Is(CellTraits.Merged | CellTraits.Repeated))
            remarks.Warn(Line, "a merged cell gives its value to each of its rows that holds something else.");
        if (cell.Is(CellTraits.Provisional))
            remarks.Warn(Line, $"a formula holds 0, but may never have been calculated. {Recalculate}");
        if (cell.Is(CellTraits.MarkedByFormat))
            remarks.Warn(Line, "the cell's format shows a mark of censoring, which is read as if it were typed.");
        if (cell.Is(CellTraits.Duration) && !hasDurations)
            remarks.Echo.Add(Duration.Echo);
        hasDurations |= cell.Is(CellTraits.Duration);
    }
}
