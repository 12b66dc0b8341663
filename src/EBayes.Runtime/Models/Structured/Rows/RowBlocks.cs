using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.Models;

namespace EBayes.Structured;

/// <summary>A sample sorted into blocks of like terms. Late entry and a cutoff each add a term with a negative weight.</summary>
internal sealed class RowBlocks(Structure structure, Placement placement)
{
    private const int Kinds = 4;

    private bool isCounting;

    /// <summary>A block of each kind for no known cause, and then for each cause.</summary>
    public RowBlock[] All { get; } =
    [
        .. Enumerable.Range(0, Kinds * (1 + structure.CauseNames.Length))
            .Select(i => new RowBlock((RowKind)(i % Kinds), i / Kinds - 1, placement)),
    ];

    public RowBlock this[RowKind kind] => All[(int)kind];

    public void Load(ScreenedData sample)
    {
        isCounting = true;
        Sort(sample);
        foreach (RowBlock block in All)
            block.Open();
        isCounting = false;
        Sort(sample);
        foreach (RowBlock block in All)
            block.Close();
    }

    private void Sort(ScreenedData sample)
    {
        for (Term term = Term.Density; term <= Term.Cdf; term++)
        {
            WeightedTimes list = sample[term];
            for (int i = 0; i < list.Count; i++)
            {
                double lower = term == Term.Cdf ? double.NegativeInfinity : list.Times[i];
                Sort(sample, list.PatternAt(i), lower, term == Term.Survival ? double.PositiveInfinity : list.Times[i], list.Weights[i]);
            }
        }

        for (int i = 0; i < sample.Intervals.Length; i++)
            Sort(sample, sample.PatternOfInterval(i), sample.Intervals[i].Lower, sample.Intervals[i].Upper, sample.Intervals[i].Count);
    }

    private void Sort(ScreenedData sample, int pattern, double lower, double upper, double count)
    {
        (UnitTable table, int row) = (structure.Table, structure.RowOf(pattern));
        double weight = count * (table.Weights?[row] ?? 1);
        double entry = table.Entries?[row] > sample.Support.Lower ? table.Entries[row] : double.NegativeInfinity;
        double cutoff = table.Cutoffs?[row] < sample.Support.Upper ? table.Cutoffs[row] : double.PositiveInfinity;
        int cause = structure.Causes > 1 && upper < double.PositiveInfinity ? structure.CauseOf(pattern) : -1;
        if (lower < upper && lower <= entry && upper >= cutoff && cause < 0)
            return;
        Add(pattern, cause, Math.Max(lower, entry), Math.Min(upper, cutoff), weight);
        if (entry > double.NegativeInfinity || cutoff < double.PositiveInfinity)
            Add(pattern, -1, entry, cutoff, -weight);
    }

    private void Add(int pattern, int cause, double lower, double upper, double weight)
    {
        RowKind kind = lower == upper ? RowKind.Density
            : cause >= 0 ? RowKind.Interval
            : double.IsPositiveInfinity(upper) ? RowKind.Survival
            : double.IsNegativeInfinity(lower) ? RowKind.Cdf : RowKind.Interval;
        RowBlock block = All[Kinds * (cause + 1) + (int)kind];
        if (isCounting)
            block.Expect();
        else
            block.Add(pattern, kind == RowKind.Cdf ? upper : lower, upper, weight);
    }
}
