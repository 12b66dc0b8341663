namespace EBayes.Running;

/// <summary>One of <paramref name="Count"/> parts of a study, counted from 1.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    public static Shard Whole => new(1, 1);

    /// <summary>This shard's part of a condition's blocks.</summary>
    /// <remarks>The parts rotate with the condition, so that the same shards do not always get the larger ones.</remarks>
    public BlockRange Part(long blocks, int condition)
    {
        long part = (Number - 1L + condition) % Count;
        long first = (long)((Int128)blocks * part / Count);
        return new(first, (long)((Int128)blocks * (part + 1) / Count) - first);
    }
}
