using System.Numerics;

namespace EBayes.Running;

/// <summary>Consecutive blocks of replications, counted from 0.</summary>
internal readonly record struct BlockRange(long First, long Count)
{
    public long End => First + Count;

    /// <summary>Whether these blocks are one node of the merging tree: a power of two of them, starting at a multiple of it.</summary>
    public bool IsNode => First >= 0 && BitOperations.IsPow2(Count) && First % Count == 0;

    /// <summary>The largest node that these blocks begin with.</summary>
    public BlockRange LeadingNode()
    {
        int level = Math.Min(BitOperations.Log2((ulong)Count), BitOperations.TrailingZeroCount(First));
        return new(First, 1L << level);
    }

    public bool IsLeftSiblingOf(BlockRange other) => Count == other.Count && End == other.First && First % (2 * Count) == 0;
}
