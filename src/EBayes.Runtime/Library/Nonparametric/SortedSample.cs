using EBayes.Data;

namespace EBayes.Nonparametric;

/// <summary>A sample with each kind of time in rising order, and equal observations pooled.</summary>
internal sealed class SortedSample(LifeData source)
{
    /// <summary>The sample as it was given, with any table.</summary>
    public LifeData Source => source;

    /// <summary>The observations alone. Pooling parts them from their rows, so this has no table.</summary>
    public LifeData Data => field ??= Sort(source);

    /// <summary>The observations with their entries, cutoffs and weights, pooled if they have none.</summary>
    public IEnumerable<SampleRow> Rows => SampleRow.All(source.Table is { AltersLikelihood: true } ? source : Data);

    public static WeightedTimes Sort(double[] times, double[] weights, WeightedTimes into)
    {
        Array.Sort(times, weights);
        for (int i = 0; i < times.Length; i++)
            into.Add(times[i], weights[i]);
        return into;
    }

    private static LifeData Sort(LifeData data)
    {
        static void SortList(WeightedTimes list, WeightedTimes into) => Sort(list.Times.ToArray(), list.Weights.ToArray(), into);

        var sorted = new LifeData { Plan = data.Plan };
        SortList(data.Failures, sorted.Failures);
        SortList(data.RightCensored, sorted.RightCensored);
        SortList(data.LeftCensored, sorted.LeftCensored);
        Dictionary<(double Lower, double Upper), long> counts = [];
        foreach ((double lower, double upper, long count) in data.Intervals)
            counts[(lower, upper)] = counts.GetValueOrDefault((lower, upper)) + count;
        foreach (((double lower, double upper), long count) in counts)
            sorted.Add(new Observation(lower, upper, count));
        return sorted;
    }
}
