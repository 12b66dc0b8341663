using EBayes.Data;
using EBayes.Streams;

namespace EBayes.Targets;

/// <summary>What predictions need of the sample that one thread has in hand.</summary>
internal sealed class CurrentSample
{
    private readonly WeightedTimes withoutEntrants = new();

    public WeightedTimes Running { get; private set; } = new();

    /// <summary>With <see cref="Replication"/>, it chooses the random streams.</summary>
    public StreamKey Key { get; private set; }

    public long Replication { get; private set; }

    /// <summary>Counts the samples, so that what was found for an earlier one is known to be stale.</summary>
    public long Version { get; private set; }

    /// <summary>Takes a sample. A negative count in it stands for units that joined late, and not for any that are running.</summary>
    public void Load(LifeData data, StreamKey key, long replication)
    {
        WeightedTimes censored = data.RightCensored;
        (Running, Key, Replication, Version) = (censored.HasEntrants ? withoutEntrants : censored, key, replication, Version + 1);
        withoutEntrants.Clear();
        for (int i = 0; i < censored.Count && censored.HasEntrants; i++)
        {
            if (censored.Weights[i] > 0)
                withoutEntrants.Add(censored.Times[i], censored.Weights[i], censored.PatternAt(i));
        }
    }
}
