using EBayes.Data;
using EBayes.Streams;

namespace EBayes.Targets;

/// <summary>What predictions need of the sample that one thread has in hand.</summary>
internal sealed class CurrentSample
{
    public WeightedTimes Running { get; private set; } = new();

    /// <summary>With <see cref="Replication"/>, it chooses the random streams.</summary>
    public StreamKey Key { get; private set; }

    public long Replication { get; private set; }

    /// <summary>Counts the samples, so that what was found for an earlier one is known to be stale.</summary>
    public long Version { get; private set; }

    public void Load(LifeData data, StreamKey key, long replication) =>
        (Running, Key, Replication, Version) = (data.RightCensored, key, replication, Version + 1);
}
