using EBayes.Data;

namespace EBayes.Nonparametric;

/// <summary>Some thousands of weighted observations whose likelihood is that of a large sample, under any smooth distribution.</summary>
internal static class CondensedSample
{
    private const int FewestRows = 10_000;

    /// <summary>The sample itself, if it is small, or if it has a table, since units with different rows cannot be merged.</summary>
    public static LifeData Of(SortedSample sample)
    {
        if (sample.Source.Table is not null)
            return sample.Source;
        LifeData data = sample.Data;
        if (data.Failures.Count + data.RightCensored.Count + data.LeftCensored.Count + data.Intervals.Count < FewestRows)
            return data;
        var condensed = new LifeData { Plan = data.Plan };
        CondensedTimes.Add(data.Failures, condensed.Failures);
        CondensedTimes.Add(data.RightCensored, condensed.RightCensored);
        CondensedTimes.Add(data.LeftCensored, condensed.LeftCensored);
        foreach (Observation interval in CondensedIntervals.Of(data.Intervals))
            condensed.Add(interval);
        return condensed;
    }
}
