using System.Diagnostics;
using EBayes.Studies.Measuring;

namespace EBayes.Running;

/// <summary>One thread's tools for one condition.</summary>
internal sealed class Worker(ConditionRun run)
{
    private const int MostLevels = 10;

    /// <summary>Long enough for many cores to share one lock, short enough for them to finish together.</summary>
    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(1);

    private readonly Replicator replicator = run.Simulation.CreateReplicator();
    private readonly Tally?[] scratch = new Tally?[MostLevels];

    public ConditionRun Run => run;

    /// <summary>How many blocks to ask for next. It follows the clock, but the tree keeps that from reaching any result.</summary>
    public long Appetite { get; private set; } = 1;

    /// <summary>Overwrites the tally with the sum of one node.</summary>
    public void Sum(BlockRange node, Tally into)
    {
        long start = Stopwatch.GetTimestamp();
        Sum(node.First, node.Count, into, depth: 0);
        TimeSpan taken = Stopwatch.GetElapsedTime(start);
        if (taken < Turn && node.Count == Appetite)
            Appetite = Math.Min(2 * Appetite, 1 << MostLevels);
        else if (taken > 4 * Turn)
            Appetite = Math.Max(1, node.Count / 2);
    }

    private void Sum(long block, long count, Tally into, int depth)
    {
        if (count == 1)
        {
            int size = run.Simulation.BlockSize;
            replicator.Run(block * size, (int)Math.Min(size, run.Replications - block * size), into);
            return;
        }

        Tally right = scratch[depth] ??= run.Simulation.NewTally();
        Sum(block, count / 2, into, depth + 1);
        Sum(block + count / 2, count / 2, right, depth + 1);
        into.Merge(right);
    }
}
