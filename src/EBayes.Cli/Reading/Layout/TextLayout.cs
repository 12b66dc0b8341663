using EBayes.Cli.Reading.Cells;
using EBayes.Cli.Reading.Files;
using EBayes.Cli.Reading.Rows;

namespace EBayes.Cli.Reading.Layout;

/// <summary>Finds the table in a text file, by splitting its first lines with each separator and keeping the most orderly result.</summary>
internal static class TextLayout
{
    public static DataTable Open(TextFile file, ReadingOptions options, Remarks remarks)
    {
        if (file.Sample.Count == 0)
            throw remarks.Error("it is empty.");

        EBayesException? fault = null;
        List<TableShape> shapes = [];
        foreach (Separator separator in Separator.OfText.Where(separator => IsWorthTrying(separator, file)))
        {
            try
            {
                if (TableShape.Find(separator.Read(file.Lines(), remarks).Sample(), separator, options) is { } found && IsSplit(found, file))
                    shapes.Add(WithRowNames(WithCommentedHeader(found, file, remarks), file));
            }
            catch (EBayesException exception)
            {
                fault ??= exception;
            }
        }

        TableShape? shape = MostOrderly(shapes, options);
        bool tabular = options.NamedColumns.Any() || shape is { HeaderFits: true, Columns: > 1 };
        if (!tabular && shape?.Separator == Separator.None)
            RequireOneColumn(shape, options, remarks);
        if (!tabular && shape?.Separator != Separator.None && PastedList.Find(file.Sample) is { } list)
        {
            var entries = new TableShape(Separator.List, null, new ListRows(file.Lines(), list).Sample(), Width: 1);
            return new DataTable(entries, new ListRows(file.Lines(), list), remarks);
        }

        if (shape is null || (fault is not null && !shape.HeaderFits))
            throw fault ?? NoNumbers(file, remarks);
        if (options.NamedColumns.Any() && shape.Separator == Separator.None)
            RequireOneColumn(shape, options, remarks);
        return new DataTable(shape, shape.Separator.Read(file.Lines(), remarks), remarks);
    }

    private static bool IsWorthTrying(Separator separator, TextFile file) => separator == Separator.None || file.Sample.Exists(line =>
        separator.Gap == 0 ? line.Text.Contains(separator.Character) : line.Text.AsSpan().Trim().Contains("  ".AsSpan(0, separator.Gap), StringComparison.Ordinal));

    /// <summary>Whether the separator occurs among the data, and not only in a title or a column's name.</summary>
    private static bool IsSplit(TableShape shape, TextFile file) =>
        shape.Separator == Separator.None || (shape.Width > 1 && !IsNameWithUnit(shape, file))
        || (shape is { Width: 1, Separator.Gap: 0 } && !IsNameWithUnit(shape, file) && DataLines(shape, file).Any(line =>
            line.Contains(shape.Separator.Character) && (shape.Columns > 1 || line.TrimEnd(' ').EndsWith(shape.Separator.Character))));

    /// <summary>"Time, h" above 12,5 is one column with decimal commas: the comma in the header has a space after it, and no other.</summary>
    private static bool IsNameWithUnit(TableShape shape, TextFile file) =>
        shape is { Separator.Character: ',', Header: { Width: 2 } header }
        && new ColumnName(header[1]) is { Status: 0, IsCount: false, IsVagueCount: false, IsRemoved: false, IsUpper: false, Time: < ColumnName.Certain }
        && file.Sample.Exists(line => line.Number == header.Line && line.Text.Contains(", ", StringComparison.Ordinal))
        && DataLines(shape, file).All(line => NumberFormat.IsNumber(line.AsSpan().Trim()));

    private static IEnumerable<string> DataLines(TableShape shape, TextFile file) =>
        file.Sample.Where(line => line.Number >= shape.Data[0].Line).Select(line => line.Text);

    /// <summary>Some programs write the header as a comment: "# time status".</summary>
    private static TableShape WithCommentedHeader(TableShape shape, TextFile file, Remarks remarks)
    {
        if (shape.Header is not null || file.Sample.Find(line => line.Number == shape.Data[0].Line)?.CommentAbove is not { } comment)
            return shape;
        return shape.Separator.Read(new LineReader(new StringReader(comment), hashNumbersRows: false, remarks), remarks).Sample() is [var names]
            && names.Width == shape.Width && names.Cells.Any(name => new ColumnName(name).Familiarity >= ColumnName.Certain)
            ? shape with { Header = new Row(shape.Data[0].Line - 1, [.. names.Cells]) }
            : shape;
    }

    /// <summary>R quotes its row names, which then need not count the rows.</summary>
    private static TableShape WithRowNames(TableShape shape, TextFile file) =>
        shape.Header?.Width == shape.Width - 1 && DataLines(shape, file).All(line => line.StartsWith('"') && !line.EndsWith("\"\"", StringComparison.Ordinal))
            ? shape with { HasRowNames = true }
            : shape;

    private static TableShape? MostOrderly(List<TableShape> shapes, ReadingOptions options)
    {
        static int RowsWithNumbers(TableShape shape) => shape.Data.Count(row => row.Numbers > 0);

        int most = shapes.Count == 0 ? 0 : shapes.Max(RowsWithNumbers);
        TableShape? best = null;
        long bestScore = -1;
        foreach (TableShape shape in shapes.Where(shape => 2 * RowsWithNumbers(shape) > most))
        {
            bool single = shape.Separator == Separator.None;
            bool named = shape.Header is { Width: > 1 } names
                && (shape.HeaderFits || (shape.Separator.Gap == 0 && names.Cells.Any(name => new ColumnName(name).Time == ColumnName.Certain)));
            int header = named ? 2 : shape.HeaderFits ? 1 : 0;
            header += single && options.DecimalMark is not null && !options.NamedColumns.Any() ? 1 : 0;
            int orderly = shape.Data.Count(row => row.Numbers > 0 && row.Width == shape.Width);
            long score = ((long)header << 50) + ((long)orderly << 35) + shape.Data.Sum(row => row.Numbers);
            (best, bestScore) = score > bestScore ? (shape, score) : (best, bestScore);
        }

        return best;
    }

    /// <summary>A line such as 54,1 or 12 500 is one number or two, and only a header or the user can say which.</summary>
    private static void RequireOneColumn(TableShape shape, ReadingOptions options, Remarks remarks)
    {
        List<Row> split = [.. shape.Data.Where(row => row.Numbers > 0 && row[0].TrimEnd('+').TrimStart('<', '>', '=').Trim().AsSpan().ContainsAny(',', ' '))];
        if (split.Count == 0 || options.DecimalMark is not null || shape.Separator != Separator.None)
            return;
        bool mayBeStatus = split.Count == shape.Data.Count && split.TrueForAll(row => row[0] is [.., ',', '0' or '1']);
        bool named = shape.Header is { } header && (split.Count < shape.Data.Count || new ColumnName(header[0]).Familiarity > 0 || options.Time is not null);
        if (mayBeStatus || !named)
        {
            throw remarks.Error(split[0].Line, $"{Remarks.Quote(split[0][0])} may be one number or two. If it is one, say --decimal comma or "
                + "--decimal point. If these are columns, give each a name, or remove the lines above them and say --time 1. "
                + "If this is a list of times, put it in braces.");
        }
    }

    private static EBayesException NoNumbers(TextFile file, Remarks remarks) => file.Sample is [var only]
        ? remarks.Error(only.Number, $"{Remarks.Quote(only.Text)} is all that the file holds. It has no rows of data.")
        : remarks.Error(file.Sample[1].Number, $"{Remarks.Quote(file.Sample[1].Text)} holds no time, nor do the lines around it. "
            + "A time is a plain number such as 12.5, with no unit, and not a date.");
}
