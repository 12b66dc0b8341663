using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Sources;
using EBayes.Words;

namespace EBayes.Files.Reading;

/// <summary>Checks a status against two bounds that differ. They then say all there is to say, and the status must agree.</summary>
internal sealed class StatusBesideBounds(StatusCodes codes, Column column, Remarks remarks)
{
    private const string Layout = "A unit still running has an empty upper bound, an exact failure has equal bounds, and a failure "
        + "between the bounds has the status 'interval'. Times of entry and exit are not bounds.";

    private string? unclearInterval;
    private bool failsWithinInterval, failsExactly, runsAtEqualBounds;

    /// <summary>The first closed interval marked as censored by a truth value, which some programs set for any inexact time.</summary>
    private EBayesException? inexact;

    public void NoteEqualBounds(Fate fate) =>
        (failsExactly, runsAtEqualBounds) = (failsExactly || fate == Fate.Failed, runsAtEqualBounds || fate == Fate.Running);

    public void Check(ReadOnlySpan<char> cell, double lower, double upper, int line)
    {
        bool running = double.IsInfinity(upper), fromStart = !running && (double.IsInfinity(lower) || lower == 0);
        (string key, Fate? fate) = codes.Peek(cell, line);
        if (fate is null)
        {
            if (!Missing.Is(cell))
                NoteUnclear(key, cell, isClosed: !running && !fromStart, line);
            return;
        }

        failsWithinInterval |= fate == Fate.Failed;
        bool agrees = fate switch
        {
            Fate.Failed => !running && key != "exact",
            Fate.Running => running,
            Fate.FailedBefore => fromStart || (running && StatusWords.NamesNoSide(key)),
            _ => !running,
        };
        if (agrees)
            return;

        bool isFlag = StatusWords.IsTruthValue(key) && column.Name.IsQuestion;
        if (fate != Fate.Failed && double.IsInfinity(lower) && (isFlag || StatusWords.IsPlainCensored(key)))
        {
            remarks.Warn(line, "this unit is censored and has only an upper bound, so it is read as failed before that time.");
            return;
        }

        if (fate == Fate.Failed || !isFlag)
            throw Contradiction(cell, lower, upper, line);
        inexact ??= Contradiction(cell, lower, upper, line);
        remarks.Warn(line, $"{column.Label} is taken to say only whether the time is exact, so this unit failed between its bounds.");
    }

    public void Finish()
    {
        if (inexact is not null && (failsWithinInterval || runsAtEqualBounds || !failsExactly))
            throw inexact;
    }

    /// <summary>A status with two codes among the closed intervals may be telling survivors from failures.</summary>
    private void NoteUnclear(string key, ReadOnlySpan<char> cell, bool isClosed, int line)
    {
        if (isClosed && (unclearInterval ??= key) != key && column.Name.Status == ColumnName.Certain)
            throw codes.Unclear(cell.ToString(), line);
        remarks.Warn(line, $"the code in {column.Label} is not understood, so the bounds alone are used.");
    }

    private EBayesException Contradiction(ReadOnlySpan<char> cell, double lower, double upper, int line)
    {
        string bounds = double.IsInfinity(upper) ? $"was still running at {Figure.Exact(lower)}"
            : double.IsInfinity(lower) ? $"failed before {Figure.Exact(upper)}"
            : $"failed between {Figure.Exact(lower)} and {Figure.Exact(upper)}";
        return remarks.Error(
            line, $"the status {Remarks.Quote(cell)} in {column.Label} contradicts the bounds, by which the unit {bounds}. {Layout}");
    }
}
