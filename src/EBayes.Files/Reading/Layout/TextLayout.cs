using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Layout;

/// <summary>Finds the table in a text file, by splitting its first lines with each separator and keeping the most orderly result.</summary>
internal static class TextLayout
{
    public static DataTable Open(TextFile file, ReadingOptions options, Remarks remarks)
    {
        if (file.Sample.Count == 0)
            throw remarks.Error($"it is empty.{CommentAdvice(file)}");

        TableShape? shape = MostOrderly(Shapes(file, options, remarks, out EBayesException? fault), options);
        if (shape?.Separator == Separator.None)
        {
            RequireOneColumn(shape, options, remarks);
        }
        else if (!options.NamedColumns.Any() && shape is not ({ HeaderFits: true, Columns: > 1 } or { Chart: not null })
            && PastedList.Find(file.Sample, onlyInBrackets: shape is not null && NamesColumns(shape)) is { } list
            && new ListRows(file.Lines(), list).Sample() is [_, ..] entries)
        {
            return new DataTable(
                new TableShape(Separator.List, null, entries, Width: 1), () => new ListRows(file.Lines(), list), file.Comments, remarks);
        }

        return shape is null || (fault is not null && !shape.HeaderFits)
            ? throw fault ?? NoNumbers(file, remarks)
            : new DataTable(shape, () => shape.Separator.Read(file.Lines(), remarks), file.Comments, remarks);
    }

    /// <summary>The table as each separator makes it. A wrong separator can make quotes look unclosed, so a fault is only noted.</summary>
    private static List<TableShape> Shapes(TextFile file, ReadingOptions options, Remarks remarks, out EBayesException? fault)
    {
        fault = null;
        List<TableShape> shapes = [];
        foreach (Separator separator in Separator.OfText.Where(separator => file.Sample.Exists(line => separator.MayPart(line.Text))))
        {
            try
            {
                List<Row> rows = separator.Read(file.Lines(), remarks).Sample();
                if (TableShape.Find(rows, separator, options) is { } shape && IsSplit(shape, file))
                {
                    shape = WithoutDoubledSeparators(shape, file, options, remarks);
                    shapes.Add(WithRowNames(WithCommentedHeader(shape, file, remarks), file));
                }
            }
            catch (EBayesException exception)
            {
                fault ??= exception;
            }
        }

        return shapes;
    }

    /// <summary>Whether the separator occurs among the data, and not only in a title or a column's name.</summary>
    private static bool IsSplit(TableShape shape, TextFile file)
    {
        Separator separator = shape.Separator;
        if (separator == Separator.None || IsNameWithUnit(shape, file))
            return separator == Separator.None;
        bool Splits(string line) => shape.Columns > 1 ? separator.MayPart(line) : line.TrimEnd(' ').EndsWith(separator.Character);
        return shape.Width > 1 || (separator.Gap == 0 && DataLines(shape, file).Any(Splits));
    }

    /// <summary>"Time, h" above 12,5 is one column with decimal commas: only the comma in the header has a space after it.</summary>
    private static bool IsNameWithUnit(TableShape shape, TextFile file) =>
        shape is { Separator.Character: ',', Header: { Width: 2 } header }
        && new ColumnName(header[1]).MayBeUnit
        && file.Sample.Exists(line => line.Number == header.Line && line.Text.Contains(", ", StringComparison.Ordinal))
        && DataLines(shape, file).All(line => NumberFormat.IsNumber(line.AsSpan().Trim()));

    private static IEnumerable<string> DataLines(TableShape shape, TextFile file) =>
        file.Sample.Where(line => line.Number >= shape.Data[0].Line).Select(line => line.Text);

    /// <summary>A tab that is doubled to line the columns up leaves an empty cell that is no column.</summary>
    private static TableShape WithoutDoubledSeparators(TableShape shape, TextFile file, ReadingOptions options, Remarks remarks)
    {
        if (shape is not { Header: { } header, Chart: null } || header[0].Length == 0 || shape.Separator.Gap > 0)
            return shape;
        string[] names = [.. header.Cells.Where(name => name.Length > 0)];
        List<Row> data = [.. shape.Data.Where(row => row.Numbers > 0)];
        bool Lacks(Row row) =>
            file.Sample.Find(line => line.Number == row.Line)?.Text.Count(shape.Separator.Character.Equals) < header.Width - 1;
        if (names.Length < header.Width && shape.Width == names.Length && data.TrueForAll(row => row.Width <= names.Length)
            && (shape.Separator == Separator.Tab || data.TrueForAll(Lacks)))
            return shape with { Header = new Row(header.Line, names) };
        bool shifted = shape.Separator == Separator.Tab && data.Exists(row => row.Width != header.Width)
            && data.TrueForAll(row => row.Cells.Count(cell => cell.Length > 0) == names.Length && row[0].Length > 0)
            && data.Select(row => row.IsNumber(row.Width - 1)).Distinct().Count() == 1;
        Separator runs = Separator.TabRuns;
        return (shifted ? TableShape.Find(runs.Read(file.Lines(), remarks).Sample(), runs, options) : null) ?? shape;
    }

    /// <summary>Some programs write the header as a comment: "# time status".</summary>
    private static TableShape WithCommentedHeader(TableShape shape, TextFile file, Remarks remarks)
    {
        if (shape.Header is not null || file.Sample.Find(line => line.Number == shape.Data[0].Line)?.CommentAbove is not { } comment)
            return shape;
        var line = new LineReader(new StringReader(comment), file.Comments, remarks);
        return shape.Separator.Read(line, remarks).Sample() is [var names]
            && names.Width == shape.Width && names.Cells.Any(name => new ColumnName(name).Familiarity >= ColumnName.Certain)
            ? shape with { Header = new Row(shape.Data[0].Line - 1, [.. names.Cells]) }
            : shape;
    }

    /// <summary>R quotes its row names, which then need not count the rows.</summary>
    private static TableShape WithRowNames(TableShape shape, TextFile file) =>
        shape.Header?.Width == shape.Width - 1 && DataLines(shape, file).All(line => line.StartsWith('"'))
            ? shape with { HasRowNames = true }
            : shape;

    /// <summary>Among the shapes that find most of the rows: the best header, then the most even rows, then the most numbers.</summary>
    private static TableShape? MostOrderly(List<TableShape> shapes, ReadingOptions options)
    {
        static int RowsWithNumbers(TableShape shape) => shape.Data.Count(row => row.Numbers > 0);
        long Score(TableShape shape) => ((long)HeaderQuality(shape, options) << 50)
            + ((long)shape.Data.Count(row => row.Numbers > 0 && row.Width == shape.Width) << 35) + shape.Data.Sum(row => row.Numbers);

        int most = shapes.Count == 0 ? 0 : shapes.Max(RowsWithNumbers);
        return shapes.Where(shape => 2 * RowsWithNumbers(shape) > most).MaxBy(Score);
    }

    /// <summary>Whether there is a header of several columns. One that names the time counts even above ragged rows.</summary>
    private static bool NamesColumns(TableShape shape) => shape.Header is { Width: > 1 } header
        && (shape.HeaderFits || (shape.Separator.Gap == 0 && header.Cells.Any(name => new ColumnName(name).Time == ColumnName.Certain)));

    private static int HeaderQuality(TableShape shape, ReadingOptions options)
    {
        if (shape.Chart is not null || NamesColumns(shape))
            return shape.Chart is null ? 3 : 4;

        // To name a decimal mark and no column is to say that each line is one number.
        bool toldOneColumn = shape.Separator == Separator.None && options.DecimalMark is not null && !options.NamedColumns.Any();
        return toldOneColumn ? 2 : shape.HeaderFits ? 1 : 0;
    }

    /// <summary>A line such as 54,1 or 12 500 is one number or two, and only a header or the user can say which.</summary>
    private static void RequireOneColumn(TableShape shape, ReadingOptions options, Remarks remarks)
    {
        List<Row> split = [.. shape.Data.Where(row => row.Numbers > 0 && row[0].AsSpan().Trim("<>=+ ").ContainsAny(',', ' '))];
        if (split.Count == 0 || options.DecimalMark is not null)
            return;
        bool everyRow = split.Count == shape.Data.Count;
        bool named = shape.Header is { } header && (!everyRow || new ColumnName(header[0]).Familiarity > 0 || options.Time is not null);
        if (named && !(everyRow && split.TrueForAll(row => row[0] is [.., ',', '0' or '1'])))
            return;
        throw remarks.Error(
            split[0].Line,
            $"{Remarks.Quote(split[0][0])} may be one number or two. If it is one, say --decimal comma or --decimal point. If these are "
            + "columns, give each a name, or remove the lines above them and say --time 1. If this is a list of times, put it in braces.");
    }

    private static string CommentAdvice(TextFile file) =>
        file.HasMarkedLines ? " Lines that start with #, % or // are comments; if they are data, say --comments no." : "";

    private static EBayesException NoNumbers(TextFile file, Remarks remarks) => file.Sample is [var only]
        ? remarks.Error(only.Number, $"{Remarks.Quote(only.Text)} is all that the file holds. It has no rows of data."
            + CommentAdvice(file))
        : remarks.Error(file.Sample[1].Number, $"{Remarks.Quote(file.Sample[1].Text)} holds no time, nor do the lines around it. "
            + "A time is a plain number such as 12.5, with no unit. For dates, name their columns with --start and --end.");
}
