using EBayes.Arithmetic;

namespace EBayes.Data;

/// <summary>A reusable list of times, each with a count of units and a pattern. Equal neighbours share an entry.</summary>
/// <remarks>A pattern is the index under which a model knows the covariates, group and cause of a row.</remarks>
internal sealed class WeightedTimes
{
    private double[] times = new double[Lane.Padded(1)];
    private double[] weights = new double[Lane.Padded(1)];

    /// <summary>Null until some row has a pattern other than 0.</summary>
    private int[]? patterns;

    public int Count { get; private set; }

    public double Units { get; private set; }

    /// <summary>Whether some count is negative, which stands for units that joined the test at that time.</summary>
    public bool HasEntrants { get; private set; }

    public ReadOnlySpan<double> Times => times.AsSpan(0, Count);

    public ReadOnlySpan<double> Weights => weights.AsSpan(0, Count);

    public int PatternAt(int index) => patterns?[index] ?? 0;

    /// <summary>The least and the greatest time.</summary>
    public (double Least, double Most) Extremes()
    {
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double time in Times)
            (least, most) = (Math.Min(least, time), Math.Max(most, time));
        return (least, most);
    }

    public void Clear() => (Count, Units, HasEntrants) = (0, 0, false);

    public void Add(double time, double weight, int pattern = 0)
    {
        (Units, HasEntrants) = (Units + weight, HasEntrants | weight < 0);
        if (Count > 0 && times[Count - 1] == time && PatternAt(Count - 1) == pattern)
        {
            weights[Count - 1] += weight;
            return;
        }

        if (Count == times.Length)
        {
            Array.Resize(ref times, 2 * Count);
            Array.Resize(ref weights, 2 * Count);
            if (patterns is not null)
                Array.Resize(ref patterns, 2 * Count);
        }

        if (pattern != 0 || patterns is not null)
            (patterns ??= new int[times.Length])[Count] = pattern;
        times[Count] = time;
        weights[Count++] = weight;
    }

    /// <summary>Adds at most so many evenly spaced entries to another list, weighted so that they stand for all the units.</summary>
    public void Thin(int most, WeightedTimes into)
    {
        int taken = HasEntrants ? Count : Math.Min(Count, most);
        double units = 0;
        for (int k = 0; k < taken; k++)
            units += weights[Pick(k, taken, Count)];
        for (int k = 0; k < taken; k++)
        {
            int i = Pick(k, taken, Count);
            into.Add(times[i], weights[i] * (HasEntrants ? 1 : Units / units), PatternAt(i));
        }
    }

    /// <summary>The index of one of so many evenly spaced entries.</summary>
    public static int Pick(int k, int taken, int count) => (int)((k + 0.5) * count / taken);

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
