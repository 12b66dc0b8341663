using System.Diagnostics.CodeAnalysis;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Plans;
using static System.FormattableString;

namespace EBayes;

/// <summary>Life data with its censoring. It views the caller's memory, and copies nothing.</summary>
/// <remarks>A method throws <see cref="EBayesException"/>, with the index and the cause, if the data cannot be what it says.</remarks>
public readonly ref struct Sample
{
    private readonly Scheme scheme;
    private readonly ReadOnlySpan<double> times;

    /// <summary>The units that a plan censored at one time.</summary>
    private readonly Observation unseen;

    private Sample(Scheme scheme, ReadOnlySpan<double> times, Observation unseen = default)
    {
        this.scheme = scheme;
        this.times = times;
        this.unseen = unseen;
        for (int i = 0; i < times.Length; i++)
        {
            if (!double.IsFinite(times[i]))
                throw new EBayesException(Invariant($"times[{i}] is {times[i]}, but a time must be a finite number."));
        }
    }

    private enum Scheme
    {
        Mixed,
        Flagged,
        Complete,
        TypeII,
        TypeI,
        LeftTypeII,
        Progressive,
        UpperRecords,
        LowerRecords,
    }

    private ReadOnlySpan<int> Removals { get; init; }

    private ReadOnlySpan<bool> Failed { get; init; }

    private ReadOnlySpan<Observation> Observations { get; init; }

    /// <summary>Every unit failed, at these times.</summary>
    public static Sample Complete(ReadOnlySpan<double> times) => new(Scheme.Complete, times);

    /// <summary>The test of so many units stopped at the last of these failures.</summary>
    public static Sample TypeII(ReadOnlySpan<double> times, int units) =>
        new(Scheme.TypeII, times, Observation.RunningAt(Extreme(times, 1), Others(times, units)));

    /// <summary>Of so many units only these longest lives were seen; the others had failed before the shortest of them.</summary>
    public static Sample LeftTypeII(ReadOnlySpan<double> times, int units) =>
        new(Scheme.LeftTypeII, times, Observation.FailedBefore(Extreme(times, -1), Others(times, units)));

    /// <summary>The test of so many units stopped at a set time, after these failures.</summary>
    public static Sample TypeI(ReadOnlySpan<double> times, int units, double stop)
    {
        if (!double.IsFinite(stop))
            throw new EBayesException(Invariant($"stop is {stop}, but a time must be a finite number."));
        for (int i = 0; i < times.Length; i++)
        {
            if (times[i] > stop)
                throw new EBayesException(Invariant($"times[{i}] is {times[i]}, but the test stopped at {stop}. List only the failures."));
        }

        return new(Scheme.TypeI, times, Observation.RunningAt(stop, Others(times, units)));
    }

    /// <summary>At each of these failures, in order, so many running units were withdrawn.</summary>
    public static Sample Progressive(ReadOnlySpan<double> times, ReadOnlySpan<int> removals)
    {
        RequireOneEach(times, removals.Length, nameof(removals));
        for (int i = 0; i < times.Length; i++)
        {
            if (removals[i] < 0)
                throw new EBayesException(Invariant($"removals[{i}] is {removals[i]}, but must be 0 or more."));
            if (i > 0 && times[i] < times[i - 1])
                throw new EBayesException(Invariant($"times[{i}] is {times[i]}, before times[{i - 1}]. Give the failures in order."));
        }

        return new(Scheme.Progressive, times) { Removals = removals };
    }

    /// <summary>Successive upper records; with <paramref name="k"/>, the successive values of the k-th largest so far.</summary>
    public static Sample UpperRecords(ReadOnlySpan<double> times, int k = 1) => Records(Scheme.UpperRecords, times, k);

    /// <summary>Successive lower records; with <paramref name="k"/>, the successive values of the k-th smallest so far.</summary>
    public static Sample LowerRecords(ReadOnlySpan<double> times, int k = 1) => Records(Scheme.LowerRecords, times, k);

    /// <summary>Each unit failed at its time if its flag is true, and was still running then if it is false.</summary>
    public static Sample RightCensored(ReadOnlySpan<double> times, ReadOnlySpan<bool> failed)
    {
        RequireOneEach(times, failed.Length, nameof(failed));
        return new(Scheme.Flagged, times) { Failed = failed };
    }

    /// <summary>Any mix of exact, right-, left- and interval-censored lives, with counts.</summary>
    public static Sample Of([UnscopedRef] params ReadOnlySpan<Observation> observations)
    {
        for (int i = 0; i < observations.Length; i++)
        {
            (double lower, double upper, long count) = observations[i];
            if (!(lower <= upper) || (lower == upper && !double.IsFinite(lower)))
                throw new EBayesException(Invariant($"observations[{i}] runs from {lower} to {upper}, and no time lies there."));
            if (count < 0)
                throw new EBayesException(Invariant($"observations[{i}] has the count {count}, but a count must be 0 or more."));
        }

        return new(Scheme.Mixed, []) { Observations = observations };
    }

    internal void CopyTo(LifeData data)
    {
        data.Clear();
        for (int i = 0; i < times.Length; i++)
        {
            (scheme == Scheme.Flagged && !Failed[i] ? data.RightCensored : data.Failures).Add(times[i], 1);
            if (scheme == Scheme.Progressive)
                data.Add(Observation.RunningAt(times[i], Removals[i]));
            else if (scheme is Scheme.UpperRecords or Scheme.LowerRecords && i < times.Length - 1)
                data.Add(scheme == Scheme.UpperRecords ? Observation.RunningAt(times[i], -1) : Observation.FailedBefore(times[i], -1));
        }

        foreach (Observation observation in Observations)
            data.Add(observation);
        data.Add(unseen);
        if (data.Units == 0)
            throw new EBayesException("The sample has no units. Give at least one time.");
    }

    /// <summary>The argument that an observation came from, with its value.</summary>
    internal string Locate(Observation sought)
    {
        for (int i = 0; i < Observations.Length; i++)
        {
            (double lower, double upper, _) = Observations[i];
            if (lower == sought.Lower && upper == sought.Upper)
                return lower == upper
                    ? Invariant($"observations[{i}] is {lower}")
                    : Invariant($"observations[{i}] runs from {lower} to {upper}");
        }

        double time = double.IsFinite(sought.Lower) ? sought.Lower : sought.Upper;
        return times.IndexOf(time) is >= 0 and var index ? Invariant($"times[{index}] is {time}") : Invariant($"stop is {time}");
    }

    /// <summary>What fixes the plan that gave this sample. Two samples with the same settings came from the same plan.</summary>
    internal void WriteSettings(List<double> settings)
    {
        settings.Clear();
        settings.AddRange((int)scheme, scheme == Scheme.TypeI ? unseen.Lower : times.Length, times.Length + unseen.Count);
        foreach (int removal in Removals)
            settings.Add(removal);
    }

    internal Plan? ToPlan()
    {
        int units = times.Length + (int)unseen.Count;
        return scheme switch
        {
            Scheme.Complete => Plan.Complete(units),
            Scheme.TypeII => Plan.TypeII(units, times.Length),
            Scheme.LeftTypeII => Plan.LeftTypeII(units, times.Length),
            Scheme.TypeI => Plan.TypeI(units, unseen.Lower),
            Scheme.Progressive => Plan.Progressive(Removals),
            Scheme.UpperRecords => CountedPlan.WithReplacement(times.Length, (int)unseen.Count + 1, Tail.Survival),
            Scheme.LowerRecords => CountedPlan.WithReplacement(times.Length, (int)unseen.Count + 1, Tail.Cdf),
            _ => null,
        };
    }

    private static Sample Records(Scheme scheme, ReadOnlySpan<double> times, int k)
    {
        if (times.IsEmpty || k < 1)
            throw new EBayesException(k < 1 ? Invariant($"k is {k}, but must be 1 or more.") : "There must be at least one record.");
        bool isUpper = scheme == Scheme.UpperRecords;
        for (int i = 1; i < times.Length; i++)
        {
            if (isUpper ? times[i] <= times[i - 1] : times[i] >= times[i - 1])
            {
                throw new EBayesException(Invariant(
                    $"times[{i}] is {times[i]}, which is not {(isUpper ? "above" : "below")} times[{i - 1}]. Give the records in order."));
            }
        }

        return new(scheme, times, isUpper ? Observation.RunningAt(times[^1], k - 1) : Observation.FailedBefore(times[^1], k - 1));
    }

    private static int Others(ReadOnlySpan<double> times, int units) => units >= times.Length
        ? units - times.Length
        : throw new EBayesException(
            Invariant($"units is {units}, but there are {times.Length} failures. Count every unit, failed or not."));

    private static double Extreme(ReadOnlySpan<double> times, int sign)
    {
        if (times.IsEmpty)
            throw new EBayesException(
                "A type-II sample needs at least one failure. For a test that stopped at a set time, use Sample.TypeI.");
        double most = sign * times[0];
        foreach (double time in times)
            most = Math.Max(most, sign * time);
        return sign * most;
    }

    private static void RequireOneEach(ReadOnlySpan<double> times, int length, string name)
    {
        if (length != times.Length)
            throw new EBayesException(Invariant($"times has {times.Length} entries and {name} has {length}. Give one for each time."));
    }
}
