using EBayes.Compiled;

namespace EBayes.Studies;

/// <summary>The samples of consecutive replications, one to a lane. A plan censors on one side only.</summary>
/// <remarks>An entry that a lane does not have keeps weight 0 there, and a time inside the support.</remarks>
internal sealed class SampleBatch<T>(int capacity) where T : struct, IReal<T>
{
    public WeightedLanes<T> Failures { get; } = new(capacity);

    public WeightedLanes<T> RightCensored { get; } = new(capacity);

    public WeightedLanes<T> LeftCensored { get; } = new(capacity);

    /// <summary>Whether the samples are known only by r and T, with the lists empty.</summary>
    public bool IsStatistic { get; set; }

    /// <summary>r, the number of failures; always set.</summary>
    public T FailureCount { get; set; }

    /// <summary>T, where <see cref="IsStatistic"/>.</summary>
    public T Total { get; set; }
}

/// <summary>A reusable list of times and counts, in which each lane is another sample.</summary>
internal sealed class WeightedLanes<T>(int capacity) where T : struct, IReal<T>
{
    private readonly T[] times = new T[capacity];
    private readonly T[] weights = new T[capacity];

    public int Count { get; private set; }

    public ReadOnlySpan<T> Times => times.AsSpan(0, Count);

    public ReadOnlySpan<T> Weights => weights.AsSpan(0, Count);

    public void Clear() => Count = 0;

    public void Add(T time, T weight)
    {
        times[Count] = time;
        weights[Count++] = weight;
    }
}
