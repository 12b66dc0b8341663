using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Rows;

namespace EBayes.Files.Reading.Layout;

/// <summary>Looks for the header among a file's first rows.</summary>
/// <param name="rows">The rows.</param>
/// <param name="width">The commonest number of cells in a row of data.</param>
/// <param name="numberColumns">The columns in which most rows of data have a number.</param>
/// <param name="options">The flags, which may name columns.</param>
internal sealed class HeaderSearch(List<Row> rows, int width, List<int> numberColumns, ReadingOptions options)
{
    /// <summary>A header is one of the last so many rows of text above the data, unless a name in it says otherwise.</summary>
    private const int HeaderRows = 3;

    private const int MostRowsOfDetails = 50;

    public static bool StartsLikeNumber(string cell) =>
        NumberFormat.IsInfinity(cell) || (cell.AsSpan().TrimStart("<>-+.~(") is [>= '0' and <= '9', ..] && !cell.Contains(' '));

    /// <summary>The index of the header; −1 if there is none.</summary>
    /// <param name="first">The first row that has a number wherever the data have one.</param>
    public int Find(int first)
    {
        int best = Above(StartOfData(first));
        if (best > 0 && Units.AreAllOf(rows[best]) && rows[best - 1] is { Numbers: 0, IsRule: false } names && width > 1
            && names.Width >= rows[best].Width && names.Width <= width + 1 && names.Line == rows[best].Line - 1 && !Units.AreAllOf(names))
            return best - 1;
        return best >= 0 && Familiarity(rows[best]) >= ColumnName.Certain ? best : BelowDetails(first) ?? best;
    }

    /// <summary>Rows of data may differ from the later ones, as where serial numbers turn from text to digits.</summary>
    private int StartOfData(int first)
    {
        int top = first;
        while (top > 0 && rows[top - 1] is var row && row.Numbers > 0 && numberColumns.Exists(row.IsNumber) && !NamesTime(row))
            top--;
        bool underHeader = top > 0 && rows[top - 1].Numbers == 0 && rows[top..first].TrueForAll(row => row.Width <= rows[top - 1].Width);
        return underHeader && rows[top - 1].Width >= width ? top : first;
    }

    private int Above(int first)
    {
        (int best, int bestScore, int textRows) = (-1, 0, 0);
        for (int i = first - 1; i >= 0; i--)
        {
            Row row = rows[i];
            int familiarity = Familiarity(row);
            if (row.IsRule || row.Cells.All(cell => Missing.Is(cell)) || (StartsLikeNumber(row[0]) && familiarity == 0) || IsLikeData(row))
                continue;
            bool near = ++textRows <= HeaderRows;
            bool fits = row.Width >= width || (row.Width == width - 1 && TableShape.AreRowNames(rows[first..]));
            // A word in the prose far above is no header, whereas damaged rows below a true one keep the table's width.
            bool heads = near || best < 0 || 2 * rows[(i + 1)..first].Count(below => below.Width == width) > first - i;
            if ((heads && familiarity >= ColumnName.Certain)
                || (near && (familiarity > 0 ? row.Width > 1 || fits : fits && row.Numbers == 0)))
            {
                int score = 1 + (fits ? 8 : 0) + 4 * familiarity + (row.Numbers == 0 ? 2 : 0) + (row[0].Any(char.IsAsciiDigit) ? 0 : 1);
                (best, bestScore) = score > bestScore ? (i, score) : (best, bestScore);
            }
        }

        return best;
    }

    /// <summary>Prose, and details of an export such as "Temperature,25", can look like data above the true header.</summary>
    private int? BelowDetails(int first)
    {
        int later = rows.FindIndex(first, row => row.Numbers == 0 && row.Width >= width && NamesColumns(row));
        if (later < 0 || later - first >= MostRowsOfDetails || rows.Skip(later + 1).Take(HeaderRows + 1).All(row => row.Numbers == 0))
            return null;
        int numbered = rows[..later].Count(row => row.IsNumber(0) && numberColumns.TrueForAll(row.IsNumber));
        return numbered == 0 || (2 * numbered < later && numbered <= HeaderRows) ? later : null;
    }

    private bool NamesColumns(Row row) => Familiarity(row) >= ColumnName.Certain && !IsLikeData(row) && (width > 1 || NamesTime(row));

    private bool NamesTime(Row row) => row.Cells.Where((cell, column) => !row.IsNumber(column) && IsTimeName(cell)
        && (row.Numbers == 0 || !Recurs(row, column))).Any();

    private bool IsTimeName(string cell) =>
        IsNamedByFlag(cell) || new ColumnName(cell) is { Time: ColumnName.Certain } or { IsLower: true, IsSecondTime: true };

    /// <summary>Whether it has a word that data have, such as Failed, and no word in some column where they have numbers.</summary>
    private bool IsLikeData(Row row) =>
        numberColumns.Exists(column => row.IsNumber(column) || (row[column] is not "" && Missing.Is(row[column])))
        && !NamesTime(row) && row.Width > 1
        && Enumerable.Range(0, row.Width).Any(column => !row.IsNumber(column) && row[column].Length > 0
            && ((StatusWords.IsCode(row[column]) && row.Numbers > 0 && !numberColumns.Contains(column)) || Recurs(row, column)));

    private bool Recurs(Row row, int column) =>
        rows.Exists(other => other.Line > row.Line && other.Numbers > 0 && other[column] == row[column]);

    private bool IsNamedByFlag(string cell) => options.NamedColumns.Any(name => ColumnName.Same(name, cell));

    private int Familiarity(Row row) => row.Cells.Sum(cell => cell.Length == 0 || NumberFormat.IsNumber(cell) ? 0
        : IsNamedByFlag(cell) ? 2 * ColumnName.Certain : new ColumnName(cell).Familiarity);
}
