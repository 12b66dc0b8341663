using EBayes.Data;

namespace EBayes.Nonparametric;

/// <summary>A sample with each kind of time in rising order, and equal observations pooled.</summary>
internal sealed class SortedSample
{
    public SortedSample(LifeData data)
    {
        Data = new LifeData { Plan = data.Plan };
        Sort(data.Failures, Data.Failures);
        Sort(data.RightCensored, Data.RightCensored);
        Sort(data.LeftCensored, Data.LeftCensored);
        Dictionary<(double Lower, double Upper), long> counts = [];
        foreach ((double lower, double upper, long count) in data.Intervals)
            counts[(lower, upper)] = counts.GetValueOrDefault((lower, upper)) + count;
        foreach (((double lower, double upper), long count) in counts)
            Data.Add(new Observation(lower, upper, count));
    }

    public LifeData Data { get; }

    private static void Sort(WeightedTimes list, WeightedTimes into)
    {
        (double[] times, double[] weights) = (list.Times.ToArray(), list.Weights.ToArray());
        Array.Sort(times, weights);
        for (int i = 0; i < times.Length; i++)
            into.Add(times[i], weights[i]);
    }
}
