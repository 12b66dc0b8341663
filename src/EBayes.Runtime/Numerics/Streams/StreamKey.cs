namespace EBayes.Streams;

/// <summary>Names a family of random streams, one for each replication.</summary>
internal readonly record struct StreamKey(ulong First, ulong Second)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    public static StreamKey FromSeed(long seed) => new(Mix((ulong)seed + Golden), Mix(unchecked((ulong)seed + Golden + Golden)));

    /// <summary>An independent family, named by a plan's content or by a purpose such as "mcmc".</summary>
    public StreamKey Substream(ReadOnlySpan<char> name)
    {
        StreamKey key = Substream(name.Length);
        foreach (char letter in name)
            key = key.Substream(letter);
        return key;
    }

    public StreamKey Substream(long index)
    {
        ulong first = Mix(First + Golden * (ulong)(index + 1));
        return new(Second ^ first, Mix(first + Second) + First);
    }

    /// <summary>The finaliser of SplitMix64.</summary>
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
