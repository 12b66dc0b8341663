using System.Runtime.InteropServices;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Likelihoods;

namespace EBayes.Models;

/// <summary>A sample as the likelihood sees it: each time inside the support, and nothing that was certain anyway.</summary>
/// <remarks>An interval from an edge of the support becomes a censored time. The sample's own lists serve where nothing changes.</remarks>
internal sealed class ScreenedData
{
    private readonly Bounds support;
    private readonly Bounds failureRange;
    private readonly bool asPublished;
    private readonly LifeData own = new();
    private readonly SupportEdges edges;

    public ScreenedData(Life life, bool asPublished)
    {
        Support support = life.Distribution.Support;
        (edges, IsCount) = (new(life), support.IsCount);
        this.support = life.Support;
        this.asPublished = asPublished;

        // A unit may fail at an edge that a parameter sets, as the first does when the least time is given as the threshold.
        Bounds domain = Bounds.Of(support.Domain);
        bool closedBelow = !IsCount && (this.support.Lower > domain.Lower || support.Domain == Domain.NonNegative);
        failureRange = new(
            closedBelow ? Math.BitDecrement(this.support.Lower) : this.support.Lower,
            this.support.Upper < domain.Upper ? Math.BitIncrement(this.support.Upper) : this.support.Upper);
        (Failures, RightCensored, LeftCensored) = (own.Failures, own.RightCensored, own.LeftCensored);
    }

    public Bounds Support => support;

    public bool IsCount { get; }

    public WeightedTimes Failures { get; private set; }

    /// <summary>The times that contribute ln S.</summary>
    public WeightedTimes RightCensored { get; private set; }

    /// <summary>The times that contribute ln F.</summary>
    public WeightedTimes LeftCensored { get; private set; }

    public ReadOnlySpan<Observation> Intervals => CollectionsMarshal.AsSpan(own.Intervals);

    public double IntervalUnits => own.IntervalUnits;

    /// <summary>The units that are known to have failed, at whatever time.</summary>
    public double FailedUnits => Failures.Units + LeftCensored.Units + IntervalUnits;

    public bool HasEntrants => RightCensored.HasEntrants || LeftCensored.HasEntrants;

    public int Rows => Failures.Count + RightCensored.Count + LeftCensored.Count + own.Intervals.Count;

    /// <summary>The least finite time of any kind.</summary>
    public double Earliest { get; private set; }

    /// <summary>The greatest finite time of any kind.</summary>
    public double Latest { get; private set; }

    /// <summary>An observation that the support rules out, if there is one.</summary>
    public Observation? Impossible { get; private set; }

    /// <summary>Whether that observation is a failure at time 0, where the support begins.</summary>
    public bool FailsAtZero => Impossible is { Lower: 0, Upper: 0 } && support.Lower == 0;

    /// <summary>Whether some unit still running was given ln F, as published.</summary>
    public bool IsMisread { get; private set; }

    public WeightedTimes this[Term term] =>
        term == Term.Density ? Failures : term == Term.Survival ? RightCensored : LeftCensored;

    public void Load(LifeData data)
    {
        own.Clear();
        (Earliest, Latest, Impossible, IsMisread) = (double.PositiveInfinity, double.NegativeInfinity, null, false);
        (Failures, RightCensored, LeftCensored) = (data.Failures, data.RightCensored, data.LeftCensored);
        int outside = FirstOutside(Failures, failureRange);
        if (outside >= 0)
        {
            for (int i = 0; i < Failures.Count; i++)
                own.Failures.Add(edges.StandIn(Failures.Times[i]), Failures.Weights[i], Failures.PatternAt(i));
            Failures = own.Failures;
            outside = FirstOutside(Failures, failureRange);
        }

        if (outside >= 0)
            Impossible = Observation.FailedAt(Failures.Times[outside]);
        else if (IsCount)
            Impossible = FirstFraction(data);

        (double earliest, double latest) = (Earliest, Latest);
        if (!asPublished && data.Intervals.Count == 0 && FirstOutside(RightCensored, support) < 0
            && FirstOutside(LeftCensored, support) < 0)
            return;

        (Earliest, Latest) = (earliest, latest);
        for (int i = 0; i < RightCensored.Count; i++)
            Add(Observation.RunningAt(RightCensored.Times[i], (long)RightCensored.Weights[i]), RightCensored.PatternAt(i));
        for (int i = 0; i < LeftCensored.Count; i++)
            Add(Observation.FailedBefore(LeftCensored.Times[i], (long)LeftCensored.Weights[i]), LeftCensored.PatternAt(i));
        for (int i = 0; i < data.Intervals.Count; i++)
            Add(data.Intervals[i], data.PatternOfInterval(i));
        (RightCensored, LeftCensored) = (own.RightCensored, own.LeftCensored);
    }

    /// <summary>The least time by which some unit had failed, and the greatest that some unit reached. A support must span these.</summary>
    public (double First, double Last) Span()
    {
        (double first, double last) = Failures.Extremes();
        (first, last) = (Math.Min(first, LeftCensored.Extremes().Least), Math.Max(last, RightCensored.Extremes().Most));
        foreach (Observation interval in Intervals)
            (first, last) = (Math.Min(first, interval.Upper), Math.Max(last, interval.Lower));
        return (first, last);
    }

    /// <summary>The support in words, such as "times above 0".</summary>
    public string Describe(string noun = "times") => !IsCount ? support.Describe(noun)
        : FormattableString.Invariant($"whole numbers from 0{(support.HasUpper ? $" to {(long)support.Upper}" : " up")}");

    public int PatternOfInterval(int index) => own.PatternOfInterval(index);

    /// <summary>Replaces a sample by evenly spaced rows of this one, weighted so that they stand for all its units.</summary>
    /// <param name="failures">The most rows to take of exact times, and of intervals.</param>
    /// <param name="censored">The most to take on each censored side.</param>
    /// <param name="into">The sample to replace.</param>
    public void Thin(int failures, int censored, LifeData into)
    {
        into.Clear();

        // An entrant's term makes sense only beside that of its exit.
        if (HasEntrants)
            (failures, censored) = (int.MaxValue, int.MaxValue);
        Failures.Thin(failures, into.Failures);
        RightCensored.Thin(censored, into.RightCensored);
        LeftCensored.Thin(censored, into.LeftCensored);
        int taken = Math.Min(Intervals.Length, failures);
        for (int k = 0; k < taken; k++)
        {
            int i = WeightedTimes.Pick(k, taken, Intervals.Length);
            into.Add(Intervals[i] with { Count = Intervals[i].Count * Intervals.Length / taken }, PatternOfInterval(i));
        }
    }

    private static Observation? FirstFraction(LifeData data)
    {
        foreach ((Observation observation, _) in data.Rows)
        {
            if (!observation.IsWhole)
                return observation;
        }

        return null;
    }

    private void Add(Observation observation, int pattern)
    {
        (double lower, double upper, long count) = observation;
        if (!(lower < upper && lower < support.Upper && upper > support.Lower))
        {
            Impossible ??= observation;
            return;
        }

        bool hasLower = lower > support.Lower, hasUpper = upper < support.Upper;
        if (hasLower)
            Include(lower);
        if (hasUpper)
            Include(upper);
        if (hasLower && hasUpper)
        {
            own.Add(observation, pattern);
        }
        else if (hasUpper)
        {
            own.LeftCensored.Add(upper, count, pattern);
        }
        else if (hasLower)
        {
            (asPublished ? own.LeftCensored : own.RightCensored).Add(lower, count, pattern);
            IsMisread = asPublished;
        }
    }

    private int FirstOutside(WeightedTimes list, Bounds range)
    {
        ReadOnlySpan<double> times = list.Times;
        (double earliest, double latest) = (Earliest, Latest);
        for (int i = 0; i < times.Length; i++)
        {
            if (!range.Contains(times[i]))
                return i;
            earliest = double.MinNative(earliest, times[i]);
            latest = double.MaxNative(latest, times[i]);
        }

        (Earliest, Latest) = (earliest, latest);
        return -1;
    }

    private void Include(double time) => (Earliest, Latest) = (Math.Min(Earliest, time), Math.Max(Latest, time));
}
