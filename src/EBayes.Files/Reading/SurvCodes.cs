using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading;

/// <summary>
/// Reads the layout of R's Surv(time, time2, event, type = "interval"): 0 is still running, 1 failed and 2 had already failed, each at
/// the first time, and 3 failed between the two. Outside the intervals the second time is a filler.
/// </summary>
internal sealed class SurvCodes(Column status, SurvCodes.Filler filler, NumberFormat format, Remarks remarks)
{
    /// <summary>What a row that is no interval has for its second time.</summary>
    internal enum Filler
    {
        None,
        Empty,
        FirstTime,

        /// <summary>What R itself stores.</summary>
        One,
    }

    /// <summary>The reader, if the intervals and no other rows have code 3, and one filler serves the other codes.</summary>
    public static SurvCodes? Find(TableShape shape, Roles roles, NumberFormat format, ReadingOptions options, Remarks remarks)
    {
        if (roles is not { Lower: { HasGaps: false } lower, Upper: { } upper, Status: { TrueIsFailure: true } status }
            || options.Failed.Count > 0 || options.Censored is not null
            || !status.Codes.IsSubsetOf(["0", "1", "2", "3"]) || !status.Codes.IsSupersetOf(["0", "3"]) || status.Codes.Count < 3)
            return null;

        List<(bool IsInterval, double First, double Second)> rows = [];
        foreach (Row row in shape.Data.Where(shape.IsSound))
        {
            double second = format.TryParse(row[upper.Index], out double value) ? value : double.PositiveInfinity;
            if (format.TryParse(row[status.Index], out double code) && format.TryParse(row[lower.Index], out double first))
                rows.Add((code == 3, first, second));
        }

        Filler filler = Array.Find([Filler.Empty, Filler.FirstTime, Filler.One], each => rows.TrueForAll(
            row => row.IsInterval ? IsInterval(row.First, row.Second) : Fills(each, row.First, row.Second)));
        if (filler == Filler.None)
            return null;
        remarks.Warn($"{status.Label} is read as R's Surv codes: 0 still running, 1 failed and 2 had already failed, each at the first "
            + "time, and 3 failed between the two. If they mean something else, write failed, right, left and interval in their place.");
        return new SurvCodes(status, filler, format, remarks);
    }

    /// <summary>What became of the row's units; null if the status is missing.</summary>
    public Fate? Read(ReadOnlySpan<char> cell, double first, double second, int line)
    {
        if (Missing.Is(cell))
        {
            remarks.Warn(line, "the status is missing, so the row is left out.");
            return null;
        }

        return (format.TryParse(cell, out double code) ? code : -1) switch
        {
            0 when Fills(filler, first, second) => Fate.Running,
            1 when Fills(filler, first, second) => Fate.Failed,
            2 when Fills(filler, first, second) => Fate.FailedBefore,
            3 when IsInterval(first, second) => Fate.FailedBetween,
            _ => throw remarks.Error(line, $"the status {Remarks.Quote(cell)} in {status.Label} contradicts the times. Under R's Surv "
                + "codes, 0, 1 and 2 have one time, in the first column, and 3 has two that rise."),
        };
    }

    private static bool IsInterval(double first, double second) => first < second && double.IsFinite(first) && double.IsFinite(second);

    private static bool Fills(Filler filler, double first, double second) => double.IsFinite(first) && filler switch
    {
        Filler.Empty => double.IsInfinity(second),
        Filler.FirstTime => second == first,
        _ => second == 1,
    };
}
