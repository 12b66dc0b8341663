using EBayes.Files.Reading.Calendar;
using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Warranty;

namespace EBayes.Files.Reading.Layout;

/// <summary>Where the header and the data are among a file's first rows.</summary>
/// <param name="Separator">What parts the cells.</param>
/// <param name="Header">The row of names, if there is one.</param>
/// <param name="Data">The first rows of data.</param>
/// <param name="Width">The commonest number of cells in them.</param>
internal sealed record TableShape(Separator Separator, Row? Header, IReadOnlyList<Row> Data, int Width)
{
    private const int MostSubheaders = 3;

    /// <summary>Summaries stand among the last so many rows.</summary>
    private const int LastRows = 10;

    /// <summary>The rows between the header and the data, such as one of units.</summary>
    public IReadOnlyList<Row> Subheaders { get; init; } = [];

    /// <summary>Set if the table is a warranty chart, and not a list of lives.</summary>
    public ChartShape? Chart { get; private init; }

    /// <summary>Whether the names go on in a second line, so that the header holds only a part of each.</summary>
    public bool NamesRunOn { get; init; }

    /// <summary>Whether every row starts with a label that has no name in the header, as R writes them.</summary>
    public bool HasRowNames { get; init; }

    /// <summary>Whether the header has a name for each column.</summary>
    public bool HeaderFits => Header is not null && (HasRowNames || Header.Width == Width || (Header.Width > Width && Separator.Gap == 0));

    /// <summary>The most cells that a row may have. One with no name above it may be the rest of a number, such as 1,187.</summary>
    public int Columns => Header is null || HasRowNames ? Width : Separator.SplitsNumbers ? Header.Width : Math.Max(Width, Header.Width);

    public string NameOf(int column) => Header?[HasRowNames ? column - 1 : column] ?? "";

    /// <summary>Whether a row shows what the columns hold, as a summary, a footnote or the header over again does not.</summary>
    public bool IsSound(Row row) => (row.Width <= Columns || (!Separator.SplitsNumbers && row.Cells.Take(Columns).Any(cell => cell != "")))
        && !row.IsSummary && !row.IsRule && !(row.Numbers == 0 && (row.Width < Width || row.Cells.SequenceEqual(Header?.Cells ?? [])))
        && !(row.Line > Data[^Math.Min(Data.Count, LastRows)].Line
            && row.Cells.Any(cell => Summary.IsTotal(cell) || IsStatistic(cell, row)));

    /// <summary>What stands below the column's name: its unit, or a legend of its codes.</summary>
    public string UnitOf(int column) => string.Join(' ', Subheaders.Select(row => row[column])).Trim();

    /// <summary>The shape of these rows; null if none holds a number.</summary>
    public static TableShape? Find(List<Row> rows, Separator separator, ReadingOptions options)
    {
        if (ChartShape.Find(rows, options) is { } chart)
            return new(separator, chart.Header, rows[(rows.IndexOf(chart.Header) + 1)..], chart.Header.Width) { Chart = chart };
        if (options.Start is not null)
            rows = rows.ConvertAll(row => row.Counting(cell => WrittenDate.Parse(cell) is not null));
        else if (!rows.Exists(row => row.Numbers > 0))
            rows = rows.ConvertAll(row => row.Counting(cell => Duration.TryParse(cell, out _)));
        List<Row> numeric = rows.FindAll(row => row.Numbers > 0 && !row.IsSummary);
        if (numeric.Count == 0)
            return null;

        // Titles may hold numbers too, so the later half shows what a row of data is like.
        List<Row> typical = numeric[(numeric.Count / 2)..];
        int width = CommonestWidth(typical);
        List<int> numberColumns =
            [.. Enumerable.Range(0, width).Where(column => 2 * typical.Count(row => row.IsNumber(column)) > typical.Count)];

        // Spaces split a sentence into more cells than a row of data has.
        int first = rows.FindIndex(row => row.Numbers > 0 && (row.Width > 1 || width == 1 || row.IsNumber(0))
            && (separator.Gap == 0 || row.Width <= width || 2 * row.Numbers >= row.Width)
            && numberColumns.TrueForAll(column => row.IsNumber(column) || Missing.Is(row[column])));
        first = first < 0 ? rows.IndexOf(numeric[0]) : first;

        int header = new HeaderSearch(rows, width, numberColumns, options).Find(first);
        if (header < 0)
        {
            // A row just above that looks like damaged data is data, so that it is reported and not taken for a title.
            while (first > 0 && IsDamagedData(rows[first - 1], width))
                first--;
            return new TableShape(separator, null, rows[first..], width);
        }

        List<Row> data = [.. rows.Skip(header + 1).SkipWhile(row => row.IsRule)];
        List<Row> subheaders = [];

        // Words between the names and a drawn line are the rest of the names, even one such as FAILURE.
        bool namesRunOn = rows.Skip(header + 1).Take(3).ToList() is [{ Numbers: 0, IsRule: false } rest, { IsRule: true }, _]
            && !IsSubheader(rest, numberColumns);
        if (namesRunOn)
            (subheaders, data) = ([data[0]], [.. data.Skip(1).SkipWhile(row => row.IsRule)]);
        while (data is [var top, _, ..] && subheaders.Count < MostSubheaders && IsSubheader(top, numberColumns)
            && (subheaders.Count == 0 || top.Cells.Any(Units.Is)))
        {
            subheaders.Add(top);
            data = [.. data.Skip(1).SkipWhile(row => row.IsRule)];
        }

        return data.Count == 0 ? null : new TableShape(separator, rows[header], data, width)
        {
            Subheaders = subheaders,
            NamesRunOn = namesRunOn,
            HasRowNames = rows[header].Width == width - 1 && (width > 2 || separator != Separator.Comma) && AreRowNames(data),
        };
    }

    private bool IsStatistic(string cell, Row row) =>
        cell == row[0] && Summary.IsStatistic(cell) && (Data[0].IsNumber(0) || Data.Any(other => other.IsSummary));

    private static int CommonestWidth(List<Row> rows)
    {
        int[] counts = new int[rows.Max(row => row.Width) + 1];
        foreach (Row row in rows)
            counts[row.Width]++;
        return Array.LastIndexOf(counts, counts.Max());
    }

    private static bool IsDamagedData(Row row, int width) =>
        !row.IsRule && row.Width == width && (row.Numbers > 0 || HeaderSearch.StartsLikeNumber(row[0]) || Missing.Is(row[0]));

    /// <summary>Whether a row holds units or a legend, and no sign of data. A small s is taken for seconds, and a 1 for no unit.</summary>
    private static bool IsSubheader(Row row, List<int> numberColumns) =>
        (numberColumns.Exists(column => Units.Is(row[column])) && row.Cells.All(cell => cell == "1" || !NumberFormat.IsNumber(cell))
            && (row.Numbers == 0 || row.Cells.All(cell => cell == "1" || Missing.Is(cell) || Units.Is(cell))))
        || (row.Numbers == 0 && !row.Cells.All(cell => Missing.Is(cell))
            && !row.Cells.Any(cell => NumberFormat.IsInfinity(cell) || (StatusWords.IsCode(cell) && cell != "s"))
            && row.Cells.All(cell => cell.Contains('=') || cell is ['(' or '[', ..] || !cell.Any(char.IsAsciiDigit)));

    /// <summary>Row names are text or count the rows. Other numbers might be half of a number that the separator split.</summary>
    public static bool AreRowNames(List<Row> data)
    {
        bool CountsFrom(int start) => data.Count > 1 && Enumerable.Range(0, data.Count).All(i => data[i][0] == $"{start + i}");
        return data.TrueForAll(row => !row.IsNumber(0)) || CountsFrom(1) || CountsFrom(0);
    }
}
