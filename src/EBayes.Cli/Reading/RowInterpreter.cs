using EBayes.Cli.Output;
using EBayes.Cli.Reading.Cells;
using EBayes.Cli.Reading.Files;
using EBayes.Cli.Reading.Layout;
using EBayes.Cli.Reading.Rows;

namespace EBayes.Cli.Reading;

/// <summary>Turns each row of a table into observations. It allocates nothing for a sound row.</summary>
internal sealed class RowInterpreter(DataTable table, Roles roles, NumberFormat format, StatusCodes? status, SampleBuilder sample)
{
    private readonly RowReader row = table.Rows;
    private readonly Remarks remarks = table.Remarks;
    private readonly Column timeColumn = roles.Time ?? roles.Lower!;
    private readonly bool blankRemovesNone = roles.Removed is { } removed && !removed.Codes.Contains("0");

    /// <summary>A row of text, which is a footnote if no data follow it and otherwise a mistake.</summary>
    private (int Line, EBayesException Error)? footnote;

    public void ReadAll()
    {
        (int firstLine, int columns) = (table.Shape.Data[0].Line, table.Shape.Columns);
        bool aligned = table.Shape.Separator.Gap > 0, strict = table.Shape.Separator.SplitsNumbers;
        while (row.Next())
        {
            if (row.Line < firstLine || (!(row[0] is [>= '0' and <= '9', ..]) && IsNoData()))
                continue;
            if (footnote is var (_, error))
                throw error;
            if ((strict && row.IsWiderThan(columns)) || (aligned && row.Width() < columns))
                throw Ragged(columns);
            if (row.LastLine > row.Line)
                remarks.Warn(row.Line, "a quoted cell runs on into the next line, so the lines are read as one row.");
            Read();
        }

        if (footnote is var (line, _))
            remarks.Warn(line, "the text from here to the end holds no time and is left out.");
    }

    /// <summary>Whether the row is empty, a drawn line or mere text. It refuses a summary.</summary>
    private bool IsNoData()
    {
        int width = row.Width(), first = 0;
        while (first < width && row[first].IsEmpty)
            first++;
        if (width == 0 || (row[first].Length > 3 && !row[first].ContainsAnyExcept("-=_+|")))
            return true;
        if (width > 1 && Summary.IsLabel(row[first]))
            throw remarks.Error(row.Line, $"{Remarks.Quote(row[first])} starts a summary. Delete the row, or start it with #.");
        if (LooksLikeData(width))
            return false;
        footnote ??= (row.Line, NotANumber(timeColumn, "time"));
        return true;
    }

    private bool LooksLikeData(int width)
    {
        ReadOnlySpan<char> time = row[timeColumn.Index];
        if (!time.Contains(' ') && (time is [>= '0' and <= '9', ..] || time.ContainsAnyInRange('0', '9')))
            return true;

        // Spaces split a sentence into cells, so there a number elsewhere proves nothing.
        for (int column = 0; column < width && table.Shape.Separator.Gap == 0; column++)
        {
            if (NumberFormat.IsNumber(row[column]))
                return true;
        }

        bool hasStatus = roles.Status is not null && StatusWords.IsCode(row[roles.Status.Index].ToString());
        return width >= table.Shape.Width && (hasStatus || Missing.Is(time) || NumberFormat.IsInfinity(time));
    }

    private void Read()
    {
        if (Whole(roles.Count, "count", whenAbsent: 1) is not { } count)
            return;
        if (roles.Time is null)
        {
            ReadBounds(count);
            return;
        }

        ReadOnlySpan<char> cell = row[roles.Time.Index];
        if (!format.TryParseTime(cell, out double time, out Fate? marked))
        {
            LeaveOut(Missing.Is(cell) ? "the time is missing, so the row is left out." : throw NotANumber(roles.Time, "time"));
            return;
        }

        long? removed = blankRemovesNone && row[roles.Removed!.Index].IsEmpty ? 0 : Whole(roles.Removed, "number removed", whenAbsent: 0);
        if (removed is null || (marked ?? Status(count)) is not { } fate)
            return;
        sample.Add(At(time, fate, count), row.Line);
        if (roles.Removed is not null)
            sample.Remove(time, removed.Value, count, row.Line);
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
                + "Leave the upper one empty for a unit still running.");
        }
        else if (lower == upper)
        {
            if (Status(count) is { } fate)
                sample.Add(At(lower, fate, count), row.Line);
        }
        else if (double.IsInfinity(upper) && roles.Status is { Name.TrueIsFailure: not false } && Status(count) == Fate.Failed)
        {
            throw remarks.Error(row.Line, "the status says that the unit failed, but it has no upper bound, as if still running. "
                + "Repeat an exact time in both bounds, or say --status none.");
        }
        else
        {
            sample.Add(new Observation(lower, upper, count), row.Line);
        }
    }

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
        if (format.TryParse(cell, out double value))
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
            : column == roles.Time ? "Write a plain number, or 500+ for a survivor, or start the line with # to leave it out."
            : "Write a plain number, or start the line with # to leave it out.";
        return remarks.Error(row.Line, $"the {what} is {Remarks.Quote(cell)}, which is not a finite number. {advice}");
    }

    private EBayesException Ragged(int columns) => remarks.Error(
        row.Line,
        $"the row has {Figure.Count(row.Width(), "cell")}, separated by {table.Shape.Separator.Name}, but the table has {columns}. "
        + "Quote a cell that holds the separator, and write NA for one that is missing. If this is one list of times, put it in braces.");
}
