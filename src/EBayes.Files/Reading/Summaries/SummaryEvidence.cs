using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Rows;

namespace EBayes.Files.Reading.Summaries;

/// <summary>Weighs a row's label and numbers against the units above it. It allocates nothing for an ordinary row.</summary>
internal sealed class SummaryEvidence
{
    /// <summary>A time that is a sum of so many steps of the data's grid hits it by chance less than once in so many files.</summary>
    private const int RareSteps = 100;

    private readonly SampledRows sampled;
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> labelsOfUnits;
    private readonly int[] labelColumns, factorColumns;
    private readonly int? statusColumn;
    private readonly int timeColumn, nameColumn;
    private readonly bool hasBounds;
    private Tally all, group;
    private bool everyUnitIsNamed, groupIsClosed;

    public SummaryEvidence(TableShape shape, Roles roles, NumberFormat format)
    {
        timeColumn = roles.FirstTime.Index;
        sampled = new SampledRows(shape.Data, timeColumn, format);
        labelsOfUnits = sampled.LabelsOfUnits().GetAlternateLookup<ReadOnlySpan<char>>();
        labelColumns = [.. Enumerable.Range(0, shape.Columns).Except(roles.OfNumbers.Select(column => column.Index))
            .Where(column => !sampled.NamesUnitsAlike(column))];
        factorColumns = [.. roles.Kept.Where(kept => kept.IsFactor).Select(kept => kept.Column.Index)];
        (statusColumn, hasBounds) = (roles.Status?.Index, roles.Time is null);
        nameColumn = labelColumns.Where(column => column != statusColumn).DefaultIfEmpty(-1).First();
        everyUnitIsNamed = nameColumn == 0;
    }

    /// <summary>Whether a summary has been left out since the last unit.</summary>
    public bool FollowsSummary => groupIsClosed;

    /// <summary>Whether a label such as "Average" is a level of a factor, since it recurs as no summary would.</summary>
    public bool IsLevel(int column, ReadOnlySpan<char> label) => factorColumns.Contains(column) && labelsOfUnits.Contains(label);

    public void NoteSummary() => groupIsClosed = true;

    public void NoteUnit(RowReader row, double time, long count, bool isMarked)
    {
        if (groupIsClosed)
            (group, groupIsClosed) = (default, false);
        all.Add(time, count, isMarked);
        group.Add(time, count, isMarked);
        everyUnitIsNamed = everyUnitIsNamed && !row[nameColumn].IsEmpty;
    }

    public Evidence Weigh(RowReader row, double time, long count)
    {
        foreach (int column in labelColumns)
        {
            ReadOnlySpan<char> label = row[column];
            if (label.IsEmpty || (label.Length == 1 && label[0] <= '9') || SummaryWords.Mentioned(label) == SummaryKind.None
                || labelsOfUnits.Contains(label))
                continue;
            if (OfLabel(row, column, time) is not Evidence.None and var evidence)
                return evidence;
        }

        if (everyUnitIsNamed && row[nameColumn].IsEmpty && !HasFate(row))
        {
            if (Gives(SummaryKind.Total, time))
                return group.Rows > 2 || Tally.Rounding(time) * 2 * RareSteps <= time ? Evidence.Nameless : Evidence.BareSum;
            if (all.Rows > 2 && all.Gives(SummaryKind.Mean, time))
                return Evidence.DoubtfulName;
        }

        return all.Rows > 2 && time > all.Most && all.AddsUpTo(time, 0.5 + 1e-6 * time) ? OfSum(row, time, count) : Evidence.None;
    }

    private bool Gives(SummaryKind statistic, double value) => all.Gives(statistic, value) || group.Gives(statistic, value);

    private Evidence OfLabel(RowReader row, int column, double time)
    {
        ReadOnlySpan<char> label = row[column];
        SummaryKind statistic = SummaryWords.Named(label);

        // Text after the time is more often a remark or a grade.
        bool leads = column < timeColumn;
        if (statistic == SummaryKind.Total && IsTotal(row, label, time, leads))
            return Evidence.Certain;
        if (statistic == SummaryKind.None || HasFate(row))
            return Evidence.None;
        return statistic switch
        {
            SummaryKind.Total when !leads && !Summary.IsTotal(label) => Evidence.None,
            SummaryKind.Total => all.Rows > 1 && time > all.Most && 2 * time >= all.Sum ? Evidence.DoubtfulName : Evidence.Name,
            SummaryKind.Mean => !Gives(statistic, time) ? (leads ? Evidence.DoubtfulName : Evidence.None)
                : leads ? Evidence.Certain : Evidence.Likely,
            SummaryKind.Technical => leads ? Evidence.Certain : Evidence.Likely,
            _ => Gives(statistic, time) ? Evidence.Likely : leads ? Evidence.Name : Evidence.None,
        };
    }

    /// <summary>A row that is like a unit's must be the sum to its last digit. Excel gives even a lone unit a subtotal.</summary>
    private bool IsTotal(RowReader row, ReadOnlySpan<char> label, double time, bool leads)
    {
        if (HasFate(row) || (!leads && !Summary.IsTotal(label)))
            return all.Rows > 1 && time > all.Most && all.AddsUpTo(time, Tally.Rounding(time));
        return Gives(SummaryKind.Total, time)
            || (group.Rows > 0 && group.AddsUpTo(time, 1e-9 * time) && label.EndsWith(" total", StringComparison.OrdinalIgnoreCase))
            || (row.Line < sampled.LastLine && sampled.SumsRowsBelow(row.Line, time));
    }

    private Evidence OfSum(RowReader row, double time, long count)
    {
        double rounding = Tally.Rounding(time);
        if (!all.AddsUpTo(time, rounding))
            return Evidence.None;
        bool countsAll = count == all.Units && all.Units > all.Rows;
        bool isRare = time >= RareSteps * Math.Max(sampled.Step(row.Line), 2 * rounding) || (all.Rows >= 8 && time >= 4 * all.Most);
        bool isNumbered = nameColumn == 0 && row[0] is [.., >= '0' and <= '9'];
        return !HasFate(row) && (countsAll || (isRare && !isNumbered && !hasBounds && !HasTruthValue(row))) ? Evidence.BareSum
            : all.Rows > 3 && !hasBounds ? Evidence.ChanceSum
            : Evidence.None;
    }

    /// <summary>Whether the status is a word such as F or Suspended, which no sum or mean of a column gives.</summary>
    private bool HasFate(RowReader row) => statusColumn is { } column && row[column] is [> '9', ..] and var cell
        && StatusWords.IsCode(cell.ToString());

    private bool HasTruthValue(RowReader row) => statusColumn is { } column && row[column] is "0" or "1";
}
