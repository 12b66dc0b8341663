using EBayes.Studies;
using EBayes.Studies.Measuring;

namespace EBayes.Running;

/// <summary>The sums of the blocks that are done, as nodes of one binary tree over the block indices.</summary>
/// <remarks>
/// Rounding makes a sum depend on its order. Here a node is only ever merged with its sibling, so its value is the same whoever
/// computed its parts, and whenever. A run of blocks collapses to O(log blocks) nodes.
/// </remarks>
internal sealed class BlockTree(Simulation simulation)
{
    private readonly List<(BlockRange Blocks, Tally Tally)> nodes = [];
    private readonly Stack<Tally> spares = [];

    /// <summary>How many blocks are done.</summary>
    public long Count { get; private set; }

    /// <summary>One past the last block that is done.</summary>
    public long End => nodes.Count == 0 ? 0 : nodes[^1].Blocks.End;

    /// <summary>A tally to overwrite and then <see cref="Add"/>.</summary>
    public Tally Rent() => spares.TryPop(out Tally? spare) ? spare : simulation.NewTally();

    public void DropSpares() => spares.Clear();

    /// <summary>Takes over the tally of a node that is not yet done.</summary>
    public void Add(BlockRange blocks, Tally tally)
    {
        int at = nodes.Count;
        while (at > 0 && nodes[at - 1].Blocks.First > blocks.First)
            at--;
        nodes.Insert(at, (blocks, tally));
        Count += blocks.Count;

        while (true)
        {
            if (TryMerge(at - 1))
                at--;
            else if (!TryMerge(at))
                return;
        }
    }

    /// <summary>The first run of blocks in <paramref name="within"/> that is not done; it is empty if all are.</summary>
    public BlockRange FirstGap(BlockRange within)
    {
        long first = within.First, end = within.End;
        foreach ((BlockRange done, _) in nodes)
        {
            if (done.First <= first)
                first = Math.Max(first, done.End);
            else
                end = Math.Min(end, done.First);
        }

        return new(first, Math.Max(0, end - first));
    }

    /// <summary>The sum of all the nodes, from left to right. There must be at least one.</summary>
    public Tally Total()
    {
        Tally total = simulation.NewTally();
        nodes[0].Tally.Values.CopyTo(total.Values, 0);
        for (int i = 1; i < nodes.Count; i++)
            total.Merge(nodes[i].Tally);
        return total;
    }

    public PartialSum[] Copy() => [.. nodes.Select(node => new PartialSum(node.Blocks, [.. node.Tally.Values]))];

    private bool TryMerge(int left)
    {
        if (left < 0 || left + 1 >= nodes.Count || !nodes[left].Blocks.IsLeftSiblingOf(nodes[left + 1].Blocks))
            return false;

        (BlockRange blocks, Tally tally) = nodes[left];
        tally.Merge(nodes[left + 1].Tally);
        spares.Push(nodes[left + 1].Tally);
        nodes[left] = (blocks with { Count = 2 * blocks.Count }, tally);
        nodes.RemoveAt(left + 1);
        return true;
    }
}
