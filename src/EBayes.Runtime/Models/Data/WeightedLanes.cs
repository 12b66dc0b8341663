using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Data;

/// <summary>A reusable list of times and counts, in which each lane is another sample.</summary>
internal sealed class WeightedLanes<T> where T : struct, IReal<T>
{
    private T[] times = [];
    private T[] weights = [];

    /// <summary>How many leading weights are known to be 1 already.</summary>
    private int singles;

    public int Count { get; private set; }

    public ReadOnlySpan<T> Times => times.AsSpan(0, Count);

    public ReadOnlySpan<T> Weights => weights.AsSpan(0, Count);

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T time, T weight)
    {
        if (Count == times.Length)
            Reserve(2 * Count + 4);
        singles = 0;
        times[Count] = time;
        weights[Count++] = weight;
    }

    /// <summary>Fills the empty list with entries of weight 1, and gives their times for the caller to write.</summary>
    public Span<T> AddSingles(int count)
    {
        if (singles < count)
        {
            Reserve(count);
            weights.AsSpan(0, singles = count).Fill(1);
        }

        return times.AsSpan(0, Count = count);
    }

    /// <summary>Replaces the list by entries with one time and weight 0, and gives them for the caller to write.</summary>
    public void Reset(int count, T time, out Span<T> newTimes, out Span<T> newWeights)
    {
        Reserve(count);
        (Count, singles) = (count, 0);
        newTimes = times.AsSpan(0, count);
        newWeights = weights.AsSpan(0, count);
        newTimes.Fill(time);
        newWeights.Clear();
    }

    /// <summary>Takes the same list in every lane.</summary>
    public void Fill(WeightedTimes list)
    {
        Clear();
        for (int i = 0; i < list.Count; i++)
            Add(list.Times[i], list.Weights[i]);
    }

    public void CopyLane(int lane, WeightedTimes into)
    {
        for (int i = 0; i < Count; i++)
        {
            if (Lane.At(ref weights[i], lane) != 0)
                into.Add(Lane.At(ref times[i], lane), Lane.At(ref weights[i], lane));
        }
    }

    private void Reserve(int capacity)
    {
        if (capacity <= times.Length)
            return;
        Array.Resize(ref times, capacity);
        Array.Resize(ref weights, capacity);
    }
}
