using EBayes.Arithmetic;

namespace EBayes.Data;

/// <summary>A reusable list of times, each with a count of units. Equal times in a row share an entry.</summary>
internal sealed class WeightedTimes
{
    private double[] times = new double[Lane.Padded(1)];
    private double[] weights = new double[Lane.Padded(1)];

    public int Count { get; private set; }

    public double Units { get; private set; }

    public ReadOnlySpan<double> Times => times.AsSpan(0, Count);

    public ReadOnlySpan<double> Weights => weights.AsSpan(0, Count);

    public void Clear() => (Count, Units) = (0, 0);

    public void Add(double time, double weight)
    {
        Units += weight;
        if (Count > 0 && times[Count - 1] == time)
        {
            weights[Count - 1] += weight;
            return;
        }

        if (Count == times.Length)
        {
            Array.Resize(ref times, 2 * Count);
            Array.Resize(ref weights, 2 * Count);
        }

        times[Count] = time;
        weights[Count++] = weight;
    }

    /// <summary>The entries filled up to whole vectors, by repeating the last time with weight 0.</summary>
    public void Padded(out ReadOnlySpan<double> paddedTimes, out ReadOnlySpan<double> paddedWeights)
    {
        int length = Lane.Padded(Count);
        for (int i = Count; i < length; i++)
            (times[i], weights[i]) = (times[Count - 1], 0);
        paddedTimes = times.AsSpan(0, length);
        paddedWeights = weights.AsSpan(0, length);
    }
}
