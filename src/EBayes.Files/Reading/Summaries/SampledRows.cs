using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Rows;

namespace EBayes.Files.Reading.Summaries;

/// <summary>What a file's first rows, which can be seen all at once, show about its summaries.</summary>
/// <param name="rows">The first rows of data.</param>
/// <param name="timeColumn">The column of times.</param>
/// <param name="format">How the times are written.</param>
internal sealed class SampledRows(IReadOnlyList<Row> rows, int timeColumn, NumberFormat format)
{
    public int LastLine => rows[^1].Line;

    /// <summary>The rows that may well be summaries, and so do not show what the columns hold.</summary>
    public static HashSet<Row> Suspects(IReadOnlyList<Row> rows)
    {
        List<IGrouping<string?, Row>> labelled = [.. rows.GroupBy(Label).Where(same => same.Key is not null && same.Count() == 1)];
        HashSet<Row> suspects = 2 * labelled.Count <= rows.Count ? [.. labelled.Select(same => same.First())] : [];
        List<Row> rest = [.. rows.Where(row => row.Numbers > 0 && !row.IsSummary && !suspects.Contains(row))];
        if (rest is [_, _, _, .., var last] && Enumerable.Range(0, last.Width).Count(column => EndsInSum(rest, column)) > 1)
            suspects.Add(last);
        return suspects;
    }

    /// <summary>The labels that sound like a summary's but are those of units, as "Total knee" is.</summary>
    public HashSet<string> LabelsOfUnits()
    {
        HashSet<string> labels = new(StringComparer.Ordinal);
        foreach (IGrouping<string, int> same in Enumerable.Range(0, rows.Count)
            .SelectMany(index => rows[index].Cells.Where(IsSuggestive).Distinct().Select(cell => (cell, index)))
            .GroupBy(each => each.cell, each => each.index).Where(same => same.Count() > 1))
        {
            SummaryKind kind = SummaryWords.Named(same.Key);
            if (same.Any(index => index == 0 || rows[index - 1].Cells.Contains(same.Key) || !MayEndGroup(index, kind)))
                labels.Add(same.Key);
        }

        return labels;
    }

    /// <summary>Whether so many cells of a column sound like a summary's label that they cannot be.</summary>
    public bool NamesUnitsAlike(int column) => rows.Count(row => IsSuggestive(row[column])) > Math.Max(20, rows.Count / 2);

    /// <summary>Whether the row on a line holds the sum of those below it: of all, or of those before the next total.</summary>
    public bool SumsRowsBelow(int line, double value)
    {
        Tally below = default;
        foreach (int index in Enumerable.Range(0, rows.Count).Where(index => rows[index].Line > line))
        {
            bool isTotal = Label(rows[index]) is not null;
            if (isTotal && (below.Rows < 2 || below.Gives(SummaryKind.Total, value)))
                break;
            if (!isTotal && Time(index) is { } time)
                below.Add(time, 1, isMarked: false);
        }

        return value > below.Most && below.Rows > 1 && below.AddsUpTo(value, Tally.Rounding(value));
    }

    /// <summary>The largest step of which each time above a line is a multiple. The finer it is, the rarer is a sum by chance.</summary>
    public double Step(int line)
    {
        double step = 0;
        foreach (int index in Enumerable.Range(0, rows.Count).TakeWhile(index => rows[index].Line < line))
        {
            double rest = Math.Abs(Time(index) ?? 0), noise = 1e-9 * rest;
            while (rest > noise)
                (step, rest) = (rest, Math.Abs(Math.IEEERemainder(step, rest)));
        }

        return step;
    }

    private static bool IsSuggestive(string cell) => SummaryWords.Named(cell) != SummaryKind.None;

    private static string? Label(Row row) =>
        row.Cells.FirstOrDefault(cell => cell.Length > 1 && !char.IsAsciiDigit(cell[0])) is { } cell && IsSuggestive(cell) ? cell : null;

    private static bool EndsInSum(List<Row> rows, int column)
    {
        double Value(Row row) => NumberFormat.Point.TryParse(row[column], out double value) ? value : 0;
        double last = Value(rows[^1]);
        return rows[^1].IsNumber(column) && last > rows[..^1].Max(Value) && Math.Abs(last - rows[..^1].Sum(Value)) <= Tally.Rounding(last);
    }

    /// <summary>Whether a row fits the units just above it. A total may be weighted, so it need only reach the last time.</summary>
    private bool MayEndGroup(int index, SummaryKind kind)
    {
        if (kind is SummaryKind.Total or SummaryKind.Technical)
            return kind == SummaryKind.Technical || !(Time(index) < Time(index - 1));
        bool IsUnit(int other) => !rows[other].Cells.Any(IsSuggestive);
        Tally group = default;
        foreach (int above in Enumerable.Range(0, index).Reverse().SkipWhile(other => !IsUnit(other)).TakeWhile(IsUnit))
            group.Add(Time(above) ?? 0, 1, isMarked: false);
        return Time(index) is { } value && group.Gives(kind, value);
    }

    private double? Time(int index) => format.TryParseTime(rows[index][timeColumn], out double time, out _) ? time : null;
}
