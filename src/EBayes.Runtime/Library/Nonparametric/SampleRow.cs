using EBayes.Data;
using EBayes.Fitting;

namespace EBayes.Nonparametric;

/// <summary>An observation with its row in the sample's table, and the way in which it was seen.</summary>
internal readonly record struct SampleRow(Observation Observation, int Pattern, Sighting Seen)
{
    /// <summary>The count times the weight.</summary>
    public double Units => Observation.Count * Seen.Weight;

    public static IEnumerable<SampleRow> All(LifeData data)
    {
        static IEnumerable<int> Patterns(WeightedTimes list) => Enumerable.Range(0, list.Count).Select(list.PatternAt);

        IEnumerable<int> patterns = Patterns(data.Failures).Concat(Patterns(data.RightCensored)).Concat(Patterns(data.LeftCensored))
            .Concat(Enumerable.Range(0, data.Intervals.Count).Select(data.PatternOfInterval));
        return data.Observations().Zip(patterns, (observation, row) => new SampleRow(observation, row, Sighting.Of(data.Table, row)));
    }
}
