using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using EBayes.Studies;
using EBayes.Studies.Measuring;

namespace EBayes.Running;

/// <summary>Which blocks of one condition are done, and which come next. <see cref="Runner"/> guards it with its lock.</summary>
internal sealed class ConditionRun
{
    private readonly BlockTree tree;
    private readonly BlockRange part;
    private readonly Precision? precision;

    /// <summary>The blocks before this one have been handed out or are done.</summary>
    private long cursor;

    /// <summary>No block from this one on is handed out: it is the end of the work, or the next test of precision.</summary>
    private long horizon;

    public ConditionRun(Simulation simulation, long replications, Shard shard, int position, Precision? precision)
    {
        Simulation = simulation;
        Replications = replications;
        this.precision = precision;
        tree = new(simulation);
        part = shard.Part((replications - 1) / simulation.BlockSize + 1, position);
        cursor = part.First;
        horizon = precision is null ? part.End : 1;
    }

    public Simulation Simulation { get; }

    public long Replications { get; }

    public bool IsFinished => tree.Count == horizon - part.First;

    public double Fraction => IsFinished ? 1 : (double)tree.Count / part.Count;

    /// <summary>Hands out the next node of at most this many blocks, with a tally for it; false if none is due now.</summary>
    public bool TryClaim(long most, out BlockRange blocks, [NotNullWhen(true)] out Tally? tally)
    {
        BlockRange gap = tree.FirstGap(new(cursor, horizon - cursor));
        if (gap.Count == 0)
        {
            (blocks, tally) = (default, null);
            return false;
        }

        blocks = new BlockRange(gap.First, Math.Min(most, gap.Count)).LeadingNode();
        cursor = blocks.End;
        tally = tree.Rent();
        return true;
    }

    public void Complete(BlockRange blocks, Tally tally)
    {
        tree.Add(blocks, tally);
        Advance();
    }

    /// <summary>Takes in blocks that were done earlier, or by a shard.</summary>
    /// <exception cref="EBayesException">The sums cannot belong to this run, or hold a block twice.</exception>
    public void Restore(IEnumerable<PartialSum> sums)
    {
        foreach ((BlockRange blocks, double[] values) in sums)
        {
            Tally tally = tree.Rent();
            bool belongs = blocks.IsNode && blocks.First >= part.First && blocks.End <= part.End && values.Length == tally.Values.Length;
            if (!belongs || tree.FirstGap(blocks) != blocks)
                throw new EBayesException("The stored sums do not fit this study's blocks. Run it again in a new folder.");
            values.CopyTo(tally.Values, 0);
            tree.Add(blocks, tally);
        }

        // A block is only run once every earlier test of precision has failed.
        if (precision is not null && tree.Count > 0)
            horizon = Math.Min((long)BitOperations.RoundUpToPowerOf2((ulong)tree.End), part.End);
        Advance();
    }

    public PartialSum[] Copy() => tree.Copy();

    public StudyRow[] Summarise() => Simulation.Summarise(tree.Total());

    private void Advance()
    {
        if (IsFinished && horizon < part.End && precision?.IsMetBy(Summarise()) == false)
            horizon = Math.Min(2 * horizon, part.End);
        if (IsFinished)
            tree.DropSpares();
    }
}
