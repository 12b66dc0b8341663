using EBayes.Files.Reading.Calendar;
using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;
using EBayes.Files.Reading.Summaries;
using EBayes.Words;

namespace EBayes.Files.Reading;

/// <summary>Turns each row of a table into observations. It allocates nothing for a sound row.</summary>
internal sealed class RowInterpreter(
    DataTable table, RowScreen screen, Roles roles, NumberFormat format, StatusCodes? status, SurvCodes? surv, SampleBuilder sample)
{
    private readonly Remarks remarks = table.Remarks;
    private readonly Column timeColumn = roles.FirstTime;
    private readonly bool blankRemovesNone = roles.Removed is { } removed && !removed.Codes.Contains("0");

    private readonly StatusBesideBounds? besideBounds =
        status is null || roles.Time is not null ? null : new(status, roles.Status!, table.Remarks);

    private RowReader row = table.Rows;
    private int firstUndated, rowsOfNoUnits;
    private bool hasDates, hasDurations;

    /// <summary>What stands in for a status column, where the file has causes and no such column.</summary>
    public CauseStatus? Causes { get; init; }

    /// <summary>What gives the times, where the file has dates.</summary>
    public DateColumns? Calendar { get; init; }

    public void ReadAll()
    {
        var summaries = new SummaryRows(new SummaryEvidence(table.Shape, roles, format), remarks, ReadHeldBack);
        while (screen.Next(summaries))
            Read(summaries);
        summaries.Finish();
        Finish();
    }

    private void Finish()
    {
        besideBounds?.Finish();
        Calendar?.Finish();
        if (firstUndated > 0)
            remarks.Warn($"{roles.FailureDate!.Label} is empty, yet every unit is read as a failure. Say --status none if all did fail.");
        if (rowsOfNoUnits > 0)
            remarks.Echo.Add($"Left out for a count of 0: {Figure.Count(rowsOfNoUnits, "row")}.");
        if (hasDurations && !remarks.Echo.Contains(Duration.Echo))
            remarks.Echo.Add(Duration.Echo);
        if (hasDurations && !timeColumn.HoldsDurations)
            remarks.Warn($"{timeColumn.Label} is read as durations in hours, but it may hold times of day, which are no lives.");
    }

    private void ReadHeldBack(RowReader kept)
    {
        row = kept;
        Read(summaries: null);
        row = table.Rows;
    }

    private void Read(SummaryRows? summaries)
    {
        if (Whole(roles.Count, "count", whenAbsent: 1) is not { } count)
            return;
        ReadOnlySpan<char> cell = row[timeColumn.Index];
        (double time, Fate? marked) = (double.NaN, null);
        bool isTimed = Calendar is null && (format.TryParseTime(cell, out time, out marked) || TryReadDuration(timeColumn, out time));
        if (summaries is not null && isTimed && summaries.Withholds(row, time, count, isMarked: marked is not null))
            return;
        if (count == 0 && roles.Count!.Name.CountsFailures)
            LeaveOut("no failure is counted, so the row is left out. If it stands for survivors, give it their count and a status.");
        else if (count == 0)
            rowsOfNoUnits++;
        if (Whole(roles.Rank, "rank", whenAbsent: 0) is not { } rank || sample.Table?.Read(row) == false)
            return;
        sample.Rank = rank;
        if (roles.FailureDate is { } date)
            RequireFailureDate(date);
        if (Calendar is not null)
            ReadDates(Calendar, count);
        else if (roles.Time is null)
            ReadBounds(isTimed ? time : Bound(roles.Lower!, "lower bound", double.NegativeInfinity), count);
        else if (isTimed)
            ReadTime(time, marked, count);
        else
            LeaveOut(Missing.Is(cell) ? "the time is missing, so the row is left out." : throw NotANumber(roles.Time, "time"));
    }

    private void ReadDates(DateColumns calendar, long count)
    {
        Fate? stated = status?.Peek(row[roles.Status!.Index], row.Line).Fate ?? Causes?.Peek(row[roles.Cause!.Index], row.Line);
        if (calendar.Read(row, hasFailed: stated is not (null or Fate.Running)) is (double days, bool hasEnd))
            ReadTime(days, hasEnd || stated is not null ? null : Fate.Running, count);
    }

    private void ReadTime(double time, Fate? marked, long count)
    {
        if (marked == Fate.Running && status?.Peek(row[roles.Status!.Index], row.Line).Fate == Fate.Failed)
            remarks.Warn(row.Line, "the time is marked as a survivor's, but the status says failed. The unit is read as still running.");
        long? removed = blankRemovesNone && row[roles.Removed!.Index].IsEmpty ? 0 : Whole(roles.Removed, "number removed", whenAbsent: 0);
        if (removed is null || (marked ?? Status(count)) is not { } fate)
            return;
        sample.Add(At(time, fate, count), row.Line);
        if (roles.Removed is not null)
            sample.Remove(time, removed.Value, count, row.Line);
    }

    private bool TryReadDuration(Column column, out double hours) => Duration.TryParse(row[column.Index], out hours)
        && (!timeColumn.IsNumeric || row.IsStoredAsTime(column.Index)) && (hasDurations = true);

    private void RequireFailureDate(Column date)
    {
        if (!Dates.IsAbsent(row[date.Index]))
            hasDates = true;
        else if (firstUndated == 0)
            firstUndated = row.Line;
        if (hasDates && firstUndated > 0)
        {
            throw remarks.Error(firstUndated, $"{date.Label} is blank or has no real date here, so this unit may not have failed. "
                + $"Say --status {date.Argument} if units with no date were still running. If all did fail, say --status none.");
        }
    }

    private void ReadBounds(double? first, long count)
    {
        if (first is not { } lower || Bound(roles.Upper!, "upper bound", double.PositiveInfinity) is not { } upper)
            return;
        if (double.IsInfinity(lower) && double.IsInfinity(upper))
        {
            LeaveOut("both bounds are missing, so the row is left out.");
        }
        else if (surv is not null)
        {
            if (surv.Read(row[roles.Status!.Index], lower, upper, row.Line) is { } fate)
                sample.Add(fate == Fate.FailedBetween ? new Observation(lower, upper, count) : At(lower, fate, count), row.Line);
        }
        else if (lower > upper)
        {
            throw remarks.Error(row.Line, $"the lower bound {Figure.Exact(lower)} is above the upper bound {Figure.Exact(upper)}. "
                + "If the unit was still running, leave the upper one empty.");
        }
        else if (lower == upper)
        {
            if ((MarkOf(roles.Lower!) ?? MarkOf(roles.Upper!) ?? Status(count)) is not { } fate)
                return;
            besideBounds?.NoteEqualBounds(fate);
            sample.Add(At(lower, fate, count), row.Line);
        }
        else if (MarkOf(roles.Upper!) == Fate.Running || MarkOf(roles.Lower!) == Fate.FailedBefore
            || (row[roles.Lower!.Index] is [.., '+'] && double.IsFinite(upper)))
        {
            throw remarks.Error(row.Line, "a mark of censoring contradicts the bounds. Leave the upper one empty for a unit still running, "
                + "and the lower one for a unit that had already failed.");
        }
        else if (count > 0)
        {
            besideBounds?.Check(row[roles.Status!.Index], lower, upper, row.Line);
            sample.Add(new Observation(lower, upper, count), row.Line);
        }
    }

    private Fate? MarkOf(Column bound)
    {
        NumberFormat.WithoutMark(row[bound.Index], out Fate? marked);
        return row[bound.Index] is "<NA>" or "<na>" ? null : marked;
    }

    private static Observation At(double time, Fate fate, long count) => fate switch
    {
        Fate.Failed => Observation.FailedAt(time, count),
        Fate.Running => Observation.RunningAt(time, count),
        _ => Observation.FailedBefore(time, count),
    };

    private Fate? Status(long count)
    {
        Fate? fate = status is not null ? status.Read(row[roles.Status!.Index], count, row.Line)
            : Causes?.Read(row[roles.Cause!.Index], count, row.Line) ?? Fate.Failed;
        if (fate is null)
            LeaveOut("the status is missing, so the row is left out.");
        return fate;
    }

    private double? Bound(Column column, string what, double unbounded)
    {
        ReadOnlySpan<char> cell = row[column.Index];
        if (format.TryParseTime(cell, out double value, out _) || TryReadDuration(column, out value))
            return value;
        if (Missing.StartsWithSpreadsheetError(cell))
        {
            LeaveOut("a bound is a spreadsheet's error, so the row is left out.");
            return null;
        }

        bool open = Missing.Is(cell) || (NumberFormat.IsInfinity(cell) && (cell[0] is '-' or '−') == (unbounded < 0));
        return open ? unbounded : throw NotANumber(column, what);
    }

    private long? Whole(Column? column, string what, long whenAbsent)
    {
        if (column is null)
            return whenAbsent;
        ReadOnlySpan<char> cell = row[column.Index];
        if (format.TryParse(cell, out double value))
        {
            return double.IsInteger(value) && value is >= 0 and <= Limits.Units
                ? (long)value
                : throw remarks.Error(row.Line, $"the {what} in {column.Label} is {cell}, but must be a whole number " + (
                    column == roles.Rank ? "from 1 to the size of its set."
                    : $"from 0 to 1e15. If the column is something else, say {(column == roles.Count ? "--count" : "--removed")} none."));
        }

        LeaveOut(Missing.Is(cell) ? $"the {what} is missing, so the row is left out." : throw NotANumber(column, what));
        return null;
    }

    private void LeaveOut(string warning) => remarks.Warn(row.Line, warning);

    private EBayesException NotANumber(Column column, string what)
    {
        ReadOnlySpan<char> cell = row[column.Index].IsEmpty ? row[0] : row[column.Index];
        string advice =
            format.AdviceOn(cell) ?? (column == roles.Time ? "Write a plain number, or 500+ for a survivor." : "Write a plain number.");
        advice = column == roles.Time && WrittenDate.Parse(cell) is not null ? "For dates, say --start and --end." : advice;
        return remarks.Error(row.Line, $"the {what} is {Remarks.Quote(cell)}, which is not a finite number. {advice}");
    }
}
