using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Summaries;

/// <summary>Keeps totals and statistics out of the sample. A row in doubt is held back until it is known what follows it.</summary>
/// <param name="evidence">Weighs each row.</param>
/// <param name="remarks">Takes the warnings.</param>
/// <param name="readUnit">Reads a row that was held back and proves to be a unit's.</param>
internal sealed class SummaryRows(SummaryEvidence evidence, Remarks remarks, Action<RowReader> readUnit)
{
    public const string LeftOut = "the row is a total or another summary of the rest, and is left out.";

    /// <summary>No block of statistics is longer.</summary>
    private const int MostHeld = 20;

    private readonly List<(KeptRow Row, double Time, long Count, Evidence Evidence)> held = [];

    /// <summary>Whether the row is left out or held back. If it is neither, the units held back before it are read first.</summary>
    public bool Withholds(RowReader row, double time, long count, bool isMarked)
    {
        Evidence found = isMarked ? Evidence.None : evidence.Weigh(row, time, count);
        if (held.Count > 0 && (found == Evidence.None || held.Count == MostHeld || CompletesSum(row, found)))
        {
            Settle(atEnd: false);
            found = isMarked ? Evidence.None : evidence.Weigh(row, time, count);
        }

        if (found == Evidence.None)
            evidence.NoteUnit(row, time, count, isMarked);
        else
            held.Add((new KeptRow(row), time, count, found));
        return found != Evidence.None;
    }

    /// <summary>Notes a summary that its label or formula alone has shown.</summary>
    public void NoteSummary()
    {
        Settle(atEnd: true);
        evidence.NoteSummary();
    }

    /// <inheritdoc cref="SummaryEvidence.IsLevel"/>
    public bool IsLevel(int column, ReadOnlySpan<char> label) => evidence.IsLevel(column, label);

    public void Finish() => Settle(atEnd: true);

    /// <summary>Whether the row is named as a total but falls short of proof, as it does if a unit that it counts is held back.</summary>
    private static bool CompletesSum(RowReader row, Evidence found) =>
        found is Evidence.Name or Evidence.DoubtfulName && SummaryWords.Mentioned(row[0]) == SummaryKind.Total;

    private static string Reason(Evidence found) => found switch
    {
        Evidence.BareSum => "the last time is the sum of the others, and is left out as a total. If it is a unit's, move it to the top.",
        Evidence.Nameless => "the row has no label and sums up those above, so it is left out as a total. If it is a unit's, label it.",
        _ => LeftOut,
    };

    private void Settle(bool atEnd)
    {
        for (int i = 0; i < held.Count; i++)
        {
            (KeptRow row, double time, long count, Evidence found) = held[i];
            bool isSummary = found switch
            {
                Evidence.Certain or Evidence.Nameless => true,
                Evidence.Likely => atEnd || evidence.FollowsSummary || (i + 1 < held.Count && held[i + 1].Evidence >= Evidence.Likely),
                Evidence.BareSum => atEnd,
                _ => atEnd && evidence.FollowsSummary,
            };
            if (isSummary)
            {
                remarks.Warn(row.Line, Reason(found));
                evidence.NoteSummary();
                continue;
            }

            if (atEnd && found == Evidence.ChanceSum)
                remarks.Warn(row.Line, "the last time is the sum of all the others, but is read as a unit's. Delete it if it is a total.");
            if (atEnd && found == Evidence.DoubtfulName)
                remarks.Warn(row.Line, "the row may be a total or a mean of the rest, but is read as a unit's. If it is one, delete it.");
            evidence.NoteUnit(row, time, count, isMarked: false);
            readUnit(row);
        }

        held.Clear();
    }
}
