using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;
using EBayes.Words;

namespace EBayes.Files.Reading;

/// <summary>Turns each row of a table into observations. It allocates nothing for a sound row.</summary>
internal sealed class RowInterpreter(
    DataTable table, RowScreen screen, Roles roles, NumberFormat format, StatusCodes? status, SampleBuilder sample)
{
    private readonly RowReader row = table.Rows;
    private readonly Remarks remarks = table.Remarks;
    private readonly Column timeColumn = roles.Time ?? roles.Lower!;
    private readonly bool blankRemovesNone = roles.Removed is { } removed && !removed.Codes.Contains("0");

    private readonly StatusBesideBounds? besideBounds =
        status is null || roles.Time is not null ? null : new(status, roles.Status!, table.Remarks);

    private int firstUndated, rowsOfNoUnits;
    private bool hasDates, hasDurations;

    public void ReadAll()
    {
        while (screen.Next())
            Read();
        Finish();
    }

    private void Finish()
    {
        besideBounds?.Finish();
        if (firstUndated > 0)
            remarks.Warn($"{roles.FailureDate!.Label} is empty, yet every unit is read as a failure. Say --status none if all did fail.");
        if (rowsOfNoUnits > 0)
            remarks.Echo.Add($"Left out for a count of 0: {Figure.Count(rowsOfNoUnits, "row")}.");
        if (hasDurations)
            remarks.Echo.Add(Duration.Echo);
        if (hasDurations && !timeColumn.HoldsDurations)
            remarks.Warn($"{timeColumn.Label} is read as durations in hours, but it may hold times of day, which are no lives.");
    }

    private void Read()
    {
        if (Whole(roles.Count, "count", whenAbsent: 1) is not { } count)
            return;
        if (count == 0 && roles.Count!.Name.CountsFailures)
            LeaveOut("no failure is counted, so the row is left out. If it stands for survivors, give it their count and a status.");
        else if (count == 0)
            rowsOfNoUnits++;
        if (roles.FailureDate is { } date)
            RequireFailureDate(date);
        if (roles.Time is null)
        {
            ReadBounds(count);
            return;
        }

        ReadOnlySpan<char> cell = row[roles.Time.Index];
        if (!format.TryParseTime(cell, out double time, out Fate? marked) && !TryReadDuration(cell, out time))
        {
            LeaveOut(Missing.Is(cell) ? "the time is missing, so the row is left out." : throw NotANumber(roles.Time, "time"));
            return;
        }

        if (screen.IsTotal(time))
            return;
        if (marked == Fate.Running && status?.Peek(row[roles.Status!.Index], row.Line).Fate == Fate.Failed)
            remarks.Warn(row.Line, "the time is marked as a survivor's, but the status says failed. The unit is read as still running.");
        long? removed = blankRemovesNone && row[roles.Removed!.Index].IsEmpty ? 0 : Whole(roles.Removed, "number removed", whenAbsent: 0);
        if (removed is null || (marked ?? Status(count)) is not { } fate)
            return;
        sample.Add(At(time, fate, count), row.Line);
        if (roles.Removed is not null)
            sample.Remove(time, removed.Value, count, row.Line);
    }

    private bool TryReadDuration(ReadOnlySpan<char> cell, out double hours) =>
        Duration.TryParse(cell, out hours) && !timeColumn.IsNumeric && (hasDurations = true);

    private void RequireFailureDate(Column date)
    {
        if (!Missing.Is(row[date.Index]))
            hasDates = true;
        else if (firstUndated == 0)
            firstUndated = row.Line;
        if (hasDates && firstUndated > 0)
        {
            throw remarks.Error(firstUndated, $"{date.Label} is blank here, so this unit may not have failed. "
                + $"Say --status {date.Argument} if units with no date were still running. If all did fail, say --status none.");
        }
    }

    private void ReadBounds(long count)
    {
        if (Bound(roles.Lower!, "lower bound", double.NegativeInfinity) is not { } lower)
            return;
        if (Bound(roles.Upper!, "upper bound", double.PositiveInfinity) is not { } upper)
            return;
        if (double.IsInfinity(lower) && double.IsInfinity(upper))
        {
            LeaveOut("both bounds are missing, so the row is left out.");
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

    private Fate? MarkOf(Column bound) => row[bound.Index] is not ([>= '0' and <= '9', ..] and [.., not '+'])
        && format.TryParseTime(row[bound.Index], out _, out Fate? marked) ? marked : null;

    private static Observation At(double time, Fate fate, long count) => fate switch
    {
        Fate.Failed => Observation.FailedAt(time, count),
        Fate.Running => Observation.RunningAt(time, count),
        _ => Observation.FailedBefore(time, count),
    };

    private Fate? Status(long count)
    {
        Fate? fate = status is null ? Fate.Failed : status.Read(row[roles.Status!.Index], count, row.Line);
        if (fate is null)
            LeaveOut("the status is missing, so the row is left out.");
        return fate;
    }

    private double? Bound(Column column, string what, double unbounded)
    {
        ReadOnlySpan<char> cell = row[column.Index];
        if (format.TryParseTime(cell, out double value, out _) || TryReadDuration(cell, out value))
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
                : throw remarks.Error(row.Line, $"the {what} in {column.Label} is {cell}, but must be a whole number from 0 to 1e15. "
                    + $"If the column is something else, say {(column == roles.Count ? "--count" : "--removed")} none.");
        }

        LeaveOut(Missing.Is(cell) ? $"the {what} is missing, so the row is left out." : throw NotANumber(column, what));
        return null;
    }

    private void LeaveOut(string warning) => remarks.Warn(row.Line, warning);

    private EBayesException NotANumber(Column column, string what)
    {
        ReadOnlySpan<char> cell = row[column.Index].IsEmpty ? row[0] : row[column.Index];
        string advice = NumberFormat.Point.TryParse(cell, out _) || NumberFormat.Comma.TryParse(cell, out _)
            ? $"The file is read with a decimal {(format.DecimalMark == '.' ? "point" : "comma")}; correct the cell, "
                + "or say --decimal point or --decimal comma."
            : column == roles.Time ? "Write a plain number, or 500+ for a survivor."
            : "Write a plain number.";
        return remarks.Error(row.Line, $"the {what} is {Remarks.Quote(cell)}, which is not a finite number. {advice}");
    }
}
