using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Warranty;

/// <summary>A warranty (Nevada) chart: a row for each period's shipments, and a column for each period's returns.</summary>
/// <param name="Header">The row of headings.</param>
/// <param name="Axis">The periods of the returns.</param>
/// <param name="FirstReturns">The column of the first of them.</param>
/// <param name="Label">The column that names each row's period; null if the rows just follow one another.</param>
/// <param name="Shipped">The column of units shipped.</param>
internal sealed record ChartShape(Row Header, PeriodAxis Axis, int FirstReturns, int? Label, int Shipped)
{
    private const int MostTitles = 20;
    private const int MostLeadingColumns = 6;

    private static readonly NumberFormat[] Formats = [NumberFormat.Point, NumberFormat.Comma];

    /// <summary>Whether the headings count periods in service, so that each row starts at the left and ends at its age.</summary>
    public bool CountsAges { get; private init; }

    /// <summary>The chart that these rows begin; null if they are none, or if a flag says how they are to be read.</summary>
    public static ChartShape? Find(List<Row> rows, ReadingOptions options)
    {
        if ((options.Time ?? options.Lower ?? options.Start) is not null)
            return null;
        foreach ((int index, Row header) in rows.Take(MostTitles).Index().Where(each => each.Item.Width > 2))
        {
            int first = header.Cells.Take(MostLeadingColumns).TakeWhile(IsLeadingName).Count();
            if (first > 0 && PeriodAxis.Find(header.Cells.Skip(first), options.IsDayFirst) is { } axis
                && Below(header, axis, first, [.. rows.Skip(index + 1).Where(row => row.Numbers > 0 && !row.IsSummary)]) is { } chart)
                return chart;
        }

        return null;
    }

    /// <summary>A whole number. 1,200 and 1.200 can only be thousands here, and 3.000 is three unless commas are decimal marks.</summary>
    public static long? Units(string cell, char? decimalMark)
    {
        foreach (NumberFormat format in decimalMark == ',' ? [NumberFormat.Comma, NumberFormat.Point] : Formats)
        {
            if (format.TryParse(cell, out double value) && double.IsInteger(value) && value is >= 0 and <= Limits.Units)
                return (long)value;
        }

        return null;
    }

    private static bool IsLeadingName(string cell) => !NumberFormat.IsNumber(cell) && Period.Parse(cell, isDayFirst: true) is null
        && Period.Parse(cell, isDayFirst: false) is null
        && new ColumnName(cell) is { Time: < ColumnName.Certain, Status: < ColumnName.Certain };

    private static ChartShape? Below(Row header, PeriodAxis axis, int first, List<Row> data)
    {
        bool Most(Func<Row, bool> holds) => 2 * data.Count(holds) > data.Count;
        int Filled(Row row) => Enumerable.Range(first, axis.Count).TakeWhile(row.IsNumber).Count();
        bool countsAges = axis.First is { Unit: PeriodUnit.Number, Ordinal: 0 or 1 } && data is [var top, .., var bottom]
            && data.TrueForAll(row => row.IsNumber(first)) && Filled(bottom) != Filled(top);

        // Minitab's chart names no periods of shipment: each row starts one column further right.
        if (first == 1)
        {
            bool isStaircase = data.Count > 2 && new ColumnName(header[0]).Time == 0 && data.Index().All(
                each => each.Item.IsNumber(0) && Enumerable.Range(1, axis.Count).FirstOrDefault(each.Item.IsNumber) == each.Index + 1);
            return isStaircase ? new(header, axis, first, Label: null, Shipped: 0) : null;
        }

        // Any column of numbers could be numbers of periods, but those follow one another and lie near the headings.
        bool NamesPeriods(int column) => Most(row => axis.IndexOf(row[column], 0) is not null) && (axis.First.Unit != PeriodUnit.Number
            || 2 * data.Zip(data.Skip(1)).Count(pair => Gap(pair.First[column], pair.Second[column]) is 1 or -1) >= data.Count);
        int? Gap(string earlier, string later) => axis.IndexOf(later, 0) - axis.IndexOf(earlier, 0);
        double Distance(int column) => data.Average(row => axis.IndexOf(row[column], 0) is { } index ? Math.Abs(index) : 1e6);
        int[] leading = [.. Enumerable.Range(0, first)], numbers = Array.FindAll(leading, column => Most(row => row.IsNumber(column)));
        int? label = countsAges && leading.Except(numbers).ToArray() is [var text, ..] ? text
            : Array.FindAll(leading, NamesPeriods) is [_, ..] periods ? periods.MinBy(Distance)
            : null;

        // Any other number before the returns is their total, or what is left of the shipment.
        double Sum(int column) => data.Sum(row => (double?)Units(row[column], decimalMark: null) ?? 0);
        int[] counts = Array.FindAll(numbers, column => column != label && new ColumnName(header[column]).Time == 0);
        return label is null || counts is [] ? null : new(header, axis, first, label, counts.MaxBy(Sum)) { CountsAges = countsAges };
    }
}
