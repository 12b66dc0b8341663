using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;
using EBayes.Words;

namespace EBayes.Files.Reading.Layout;

/// <summary>Works out whether a file's decimal mark is a point or a comma.</summary>
internal static class NumberConvention
{
    public static NumberFormat Find(TableShape shape, Roles roles, ReadingOptions options, Remarks remarks)
    {
        if (options.DecimalMark is { } given)
            return new NumberFormat(given, Grouped: true);

        List<string> marked = Marked(roles.OfNumbers);
        if (marked.Count == 0)
            return new NumberFormat('.', Grouped: false);
        NumberFormat format =
            Vote(marked) ?? Vote(Marked(roles.Ignored.Where(column => column.IsNumeric))) ?? ByCustom(marked[0], shape, remarks);
        if (!format.Grouped && Vote(marked) is null && roles.OfNumbers.Any(MayHoldThousands))
            remarks.Warn($"{marked[0]} is read with a decimal point. If the point separates thousands, say --decimal comma.");
        if (format.DecimalMark == ',')
            remarks.Echo.Add("Commas read as decimal marks.");
        if (marked.Find(cell => cell.Contains(format.DecimalMark == '.' ? ',' : '.')) is { } grouped
            && format.TryParseTime(grouped, out double value, out _))
            remarks.Echo.Add($"{grouped} read as {Figure.Exact(value)}.");
        return format;
    }

    /// <summary>Whether a column holds such numbers as 870 beside 1.250.</summary>
    private static bool MayHoldThousands(Column column) =>
        column.Typed.Exists(cell => cell.Contains('.')) && column.Values.Exists(cell => cell.Length == 3 && cell.All(char.IsAsciiDigit));

    private static List<string> Marked(IEnumerable<Column> columns) =>
        [.. columns.SelectMany(column => column.Typed).Where(cell => cell.AsSpan().ContainsAny('.', ',') && NumberFormat.IsNumber(cell))];

    /// <summary>The format in which more of the cells are numbers. 1,234 is one in both, and 12,5 only in one.</summary>
    private static NumberFormat? Vote(List<string> cells)
    {
        int points = cells.Count(cell => NumberFormat.Point.TryParseTime(cell, out _, out _));
        int commas = cells.Count(cell => NumberFormat.Comma.TryParseTime(cell, out _, out _));
        return points == cells.Count && commas == cells.Count ? null : points >= commas ? NumberFormat.Point : NumberFormat.Comma;
    }

    /// <summary>Commas between cells go with decimal points, and semicolons with decimal commas. Nothing else settles 1,234.</summary>
    private static NumberFormat ByCustom(string cell, TableShape shape, Remarks remarks) => shape.Separator.Character switch
    {
        ';' when cell.Contains(',') => NumberFormat.Comma,
        ',' when cell.Contains(',') => NumberFormat.Point,
        not ';' when !cell.Contains(',') => new NumberFormat('.', Grouped: false),
        _ => throw remarks.Error(
            shape.Data.First(row => row.Cells.Contains(cell)).Line,
            $"the mark in {Remarks.Quote(cell)} may start the decimals or separate thousands. Say --decimal point or --decimal comma."),
    };
}
