namespace EBayes.Data;

/// <summary>Walks through the rows of a sample.</summary>
internal struct RowCursor(LifeData data)
{
    private int next;

    public (Observation Observation, int Pattern) Current { get; private set; }

    public readonly RowCursor GetEnumerator() => this;

    public bool MoveNext()
    {
        int i = next++;
        if (i < data.Failures.Count)
            Current = (Observation.FailedAt(data.Failures.Times[i], Units(data.Failures, i)), data.Failures.PatternAt(i));
        else if ((i -= data.Failures.Count) < data.RightCensored.Count)
            Current = (Observation.RunningAt(data.RightCensored.Times[i], Units(data.RightCensored, i)), data.RightCensored.PatternAt(i));
        else if ((i -= data.RightCensored.Count) < data.LeftCensored.Count)
            Current = (Observation.FailedBefore(data.LeftCensored.Times[i], Units(data.LeftCensored, i)), data.LeftCensored.PatternAt(i));
        else if ((i -= data.LeftCensored.Count) < data.Intervals.Count)
            Current = (data.Intervals[i], data.PatternOfInterval(i));
        else
            return false;
        return true;
    }

    /// <summary>A thinned sample's weights are fractions.</summary>
    private static long Units(WeightedTimes list, int i) => (long)Math.Ceiling(list.Weights[i]);
}
