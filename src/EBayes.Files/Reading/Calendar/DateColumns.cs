using System.Globalization;
using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Calendar;

/// <summary>Gives each row's time as the days from its start to its end, or to the day on which the data were taken.</summary>
internal sealed class DateColumns
{
    public const string ZeroRemedy = " The unit failed on the day on which it started. Give both dates a time of day, or leave the unit "
        + "out if it never worked and report such units apart.";

    private readonly Column start, end;
    private readonly DateTime? asOf;
    private readonly Remarks remarks;
    private bool? isDayFirst;

    /// <summary>What shows the order of day and month, in words.</summary>
    private string witness = "--date-order says";
    private bool hasOrdered, hasCertain, hasShortYear, hasDayNumber, usesAsOf;

    public DateColumns(DataTable table, Roles roles, ReadingOptions options)
    {
        (start, end, asOf, remarks, isDayFirst) = (roles.Time!, roles.End!, options.AsOf, table.Remarks, options.IsDayFirst);
        if (isDayFirst is not null || !start.Values.Concat(end.Values).Any(cell => WrittenDate.Parse(cell)?.NeedsOrder == true))
            return;
        for (RowReader row = table.Open(); isDayFirst is null && row.Next();)
        {
            if (row.Line < table.Shape.Data[0].Line)
                continue;
            LearnOrder(WrittenDate.Parse(row[start.Index]), row[start.Index], row.Line);
            LearnOrder(WrittenDate.Parse(row[end.Index]), row[end.Index], row.Line);
        }
    }

    /// <summary>The days, and whether the row has an end; null if it is left out.</summary>
    /// <param name="row">The row.</param>
    /// <param name="hasFailed">Whether another column says that the unit failed.</param>
    public (double Days, bool HasEnd)? Read(RowReader row, bool hasFailed)
    {
        if ((Dates.IsAbsent(row[start.Index]) && row[start.Index] is not "0") || Missing.StartsWithSpreadsheetError(row[end.Index]))
        {
            remarks.Warn(row.Line, "the start is missing, or a date is a spreadsheet's error, so the row is left out.");
            return null;
        }

        DateTime from = Moment(row, start, "start");
        bool hasEnd = !Dates.IsAbsent(row[end.Index]);
        if (!hasEnd && hasFailed)
            throw remarks.Error(row.Line, $"the unit is marked as failed, but {end.Label} has no date for it.");
        DateTime to = hasEnd ? Moment(row, end, "end") : asOf ?? throw remarks.Error(row.Line, $"{end.Label} has no date, so the unit is "
            + "still running. Say up to which day the data reach, as in --as-of 2024-06-30.");
        if (hasEnd && to < from)
            throw remarks.Error(row.Line, $"the end, {Spelt(to)}, is before the start, {Spelt(from)}.");

        // A day without a time includes all its hours.
        if (asOf is { } last && (hasEnd ? to : from) is var latest && (last.TimeOfDay == default ? latest.Date : latest) > last)
            throw remarks.Error(row.Line, $"the {(hasEnd ? "end" : "start")}, {Spelt(latest)}, is after --as-of, which is {Spelt(last)}.");
        usesAsOf |= !hasEnd;
        return (Math.Max(0, (to - from).TotalDays), hasEnd);
    }

    public void Finish()
    {
        string order = isDayFirst is { } known && hasOrdered ? $", with the {(known ? "day" : "month")} first, as {witness}" : "";
        remarks.Echo.Add($"The times are the days between the dates{order}."
            + (usesAsOf ? $" A unit with no end was still running on {Spelt(asOf!.Value)}." : ""));
        if (hasOrdered && hasCertain)
        {
            remarks.Warn("the dates are written in several ways. If a spreadsheet has converted only some of them, it may have swapped "
                + "their days and months, so check those against the source.");
        }

        if (asOf is not null && !usesAsOf)
            remarks.Echo.Add("Every unit has an end, so --as-of censors none.");
    }

    private static string Spelt(DateTime moment) =>
        moment.ToString(moment.TimeOfDay == default ? "d MMMM yyyy" : "d MMMM yyyy HH:mm:ss", CultureInfo.InvariantCulture);

    private void LearnOrder(WrittenDate? date, ReadOnlySpan<char> cell, int line)
    {
        if (isDayFirst is null && date?.ShowsDayFirst is { } shown)
            (isDayFirst, witness) = (shown, $"{Remarks.Quote(cell)} in {remarks.Line(line)} shows");
    }

    private DateTime Moment(RowReader row, Column column, string what)
    {
        ReadOnlySpan<char> cell = row[column.Index];
        WrittenDate date = WrittenDate.Parse(cell) ?? throw remarks.Error(
            row.Line,
            $"the {what} is {Remarks.Quote(cell)}, which is no date. "
            + (NumberFormat.IsNumber(cell) ? "If the columns hold ages, name them with --entry and --time." : WrittenDate.Advice));
        LearnOrder(date, cell, row.Line);
        if (isDayFirst is null && date.DayFirst != date.MonthFirst)
        {
            throw remarks.Error(row.Line, $"{Remarks.Quote(cell)} may have the day or the month first, and no other date shows which. "
                + "Say --date-order day-first or --date-order month-first.");
        }

        DateTime moment = date.In(isDayFirst ?? true) ?? throw remarks.Error(row.Line, isDayFirst == true
            ? $"{Remarks.Quote(cell)} has the month first, but the day comes first, as {witness}."
            : $"{Remarks.Quote(cell)} has the day first, but the month comes first, as {witness}.");

        if (date.HasShortYear && !hasShortYear)
            remarks.Warn(row.Line, $"{Remarks.Quote(cell)} is read as {Spelt(moment)}: short years come last, from 1969 to 2068.");
        if (date.IsDayNumber && !hasDayNumber)
            remarks.Warn(row.Line, $"{Remarks.Quote(cell)} is read as a spreadsheet's number for {Spelt(moment)}, as are others.");
        (hasShortYear, hasDayNumber) = (hasShortYear || date.HasShortYear, hasDayNumber || date.IsDayNumber);
        (hasOrdered, hasCertain) = (hasOrdered || date.NeedsOrder, hasCertain || !date.NeedsOrder);
        return moment;
    }
}
