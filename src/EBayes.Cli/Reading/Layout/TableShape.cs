using EBayes.Cli.Reading.Cells;
using EBayes.Cli.Reading.Files;
using EBayes.Cli.Reading.Rows;

namespace EBayes.Cli.Reading.Layout;

/// <summary>Where the header and the data are among a file's first rows.</summary>
/// <param name="Separator">What parts the cells.</param>
/// <param name="Header">The row of names, if there is one.</param>
/// <param name="Data">The first rows of data.</param>
/// <param name="Width">The commonest number of cells in them.</param>
internal sealed record TableShape(Separator Separator, Row? Header, IReadOnlyList<Row> Data, int Width)
{
    /// <summary>A header is one of the last so many rows of text above the data, unless a name in it says otherwise.</summary>
    private const int HeaderRows = 3;

    private const int MostRowsOfDetails = 50;

    /// <summary>A row between the header and the data, such as one of units.</summary>
    public Row? Subheader { get; init; }

    /// <summary>Whether every row starts with a label that has no name in the header, as R writes them.</summary>
    public bool HasRowNames { get; init; }

    /// <summary>Whether the header has a name for each column.</summary>
    public bool HeaderFits => Header is not null && (HasRowNames || Header.Width == Width || (Header.Width > Width && Separator.Gap == 0));

    /// <summary>The most cells that a row may have. One with no name above it may be the rest of a number, such as 1,187.</summary>
    public int Columns => Header is null || HasRowNames ? Width : Separator.SplitsNumbers ? Header.Width : Math.Max(Width, Header.Width);

    public string NameOf(int column) => Header?[HasRowNames ? column - 1 : column] ?? "";

    /// <summary>The shape of these rows; null if none holds a number.</summary>
    public static TableShape? Find(List<Row> rows, Separator separator, ReadingOptions options)
    {
        List<Row> numeric = rows.FindAll(row => row.Numbers > 0);
        if (numeric.Count == 0)
            return null;

        // Titles may hold numbers too, so the later half shows what a row of data is like.
        List<Row> typical = numeric[(numeric.Count / 2)..];
        int width = CommonestWidth(typical);
        List<int> numberColumns =
            [.. Enumerable.Range(0, width).Where(column => 2 * typical.Count(row => row.IsNumber(column)) > typical.Count)];
        int first = rows.FindIndex(row => row.Numbers > 0 && (row.Width > 1 || width == 1 || row.IsNumber(0))
            && numberColumns.TrueForAll(column => row.IsNumber(column) || Missing.Is(row[column])));
        first = first < 0 ? rows.IndexOf(numeric[0]) : first;

        int header = FindHeader(rows, first, width, options);
        if (header < 0)
        {
            // A row just above that looks like damaged data is data, so that it is reported and not taken for a title.
            while (first > 0 && IsDamagedData(rows[first - 1], width))
                first--;
            return new TableShape(separator, null, rows[first..], width);
        }

        List<Row> data = [.. rows.Skip(header + 1).SkipWhile(row => row.IsRule)];
        Row? subheader = data is [var top, _, ..] && IsSubheader(top) ? top : null;
        data = subheader is null ? data : [.. data.Skip(1).SkipWhile(row => row.IsRule)];
        return data.Count == 0 ? null : new TableShape(separator, rows[header], data, width)
        {
            Subheader = subheader,
            HasRowNames = rows[header].Width == width - 1 && (width > 2 || separator != Separator.Comma) && AreRowNames(data),
        };
    }

    private static int CommonestWidth(List<Row> rows)
    {
        int[] counts = new int[rows.Max(row => row.Width) + 1];
        foreach (Row row in rows)
            counts[row.Width]++;
        return Array.LastIndexOf(counts, counts.Max());
    }

    private static int FindHeader(List<Row> rows, int first, int width, ReadingOptions options)
    {
        (int best, int bestScore, int textRows) = (-1, 0, 0);
        for (int i = first - 1; i >= 0; i--)
        {
            Row row = rows[i];
            if (row.IsRule || row.Cells.All(cell => Missing.Is(cell)) || (StartsLikeNumber(row[0]) && Familiarity(row, options) == 0))
                continue;
            bool near = ++textRows <= HeaderRows;
            int familiarity = Familiarity(row, options);
            bool fits = row.Width >= width || (row.Width == width - 1 && AreRowNames(rows[first..]));
            if (familiarity >= ColumnName.Certain || (near && (familiarity > 0 ? row.Width > 1 || fits : fits && row.Numbers == 0)))
            {
                int score = 1 + (fits ? 8 : 0) + 4 * familiarity + (row.Numbers == 0 ? 2 : 0) + (row[0].Any(char.IsAsciiDigit) ? 0 : 1);
                (best, bestScore) = score > bestScore ? (i, score) : (best, bestScore);
            }
        }

        // Details of an export, such as "Temperature,25", can look like data above the true header.
        if (width == 1 || (best >= 0 && Familiarity(rows[best], options) >= ColumnName.Certain))
            return best;
        int later = rows.FindIndex(first, row => row.Numbers == 0 && row.Width >= width && Familiarity(row, options) >= ColumnName.Certain);
        bool belowDetails = later >= 0 && later - first < MostRowsOfDetails && rows[first..later].TrueForAll(row => !row.IsNumber(0));
        return belowDetails && later + 1 < rows.Count && rows[later + 1].Numbers > 0 ? later : best;
    }

    private static int Familiarity(Row row, ReadingOptions options) => row.Cells.Sum(cell =>
        NumberFormat.IsNumber(cell) ? 0
        : options.NamedColumns.Any(name => ColumnName.Same(name, cell)) ? 2 * ColumnName.Certain
        : new ColumnName(cell).Familiarity);

    private static bool StartsLikeNumber(string cell) =>
        NumberFormat.IsInfinity(cell) || (cell.AsSpan().TrimStart("<>-+.~(") is [>= '0' and <= '9', ..] && !cell.Contains(' '));

    private static bool IsDamagedData(Row row, int width) =>
        !row.IsRule && row.Width == width && (row.Numbers > 0 || StartsLikeNumber(row[0]) || Missing.Is(row[0]));

    /// <summary>Whether a row holds units or a legend, and no sign of data. A small s is taken for seconds.</summary>
    private static bool IsSubheader(Row row) =>
        row.Numbers == 0 && !row.Cells.All(cell => Missing.Is(cell))
        && !row.Cells.Any(cell => NumberFormat.IsInfinity(cell) || (StatusWords.IsCode(cell) && cell != "s"))
        && row.Cells.All(cell => cell.Contains('=') || cell is ['(' or '[', ..] || !cell.Any(char.IsAsciiDigit));

    /// <summary>Row names are text or count the rows. Other numbers might be half of a number that the separator split.</summary>
    private static bool AreRowNames(List<Row> data)
    {
        bool CountsFrom(int start) => data.Count > 1 && Enumerable.Range(0, data.Count).All(i => data[i][0] == $"{start + i}");
        return data.TrueForAll(row => !row.IsNumber(0)) || CountsFrom(1) || CountsFrom(0);
    }
}
