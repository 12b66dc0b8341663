using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Streams;

namespace EBayes.Sampling;

/// <summary>The way in which a sample's units were watched, as far as the sample shows it: censoring times and inspections.</summary>
internal sealed class Observer
{
    private readonly CensoringTimes limits = new(-1);
    private readonly Inspections inspections = new();

    /// <summary>The times at which units still running were censored.</summary>
    public CensoringTimes Stops { get; } = new(1);

    /// <summary>Whether each unit was looked at once, to see if it had failed.</summary>
    public bool IsCurrentStatus { get; private set; }

    public void Load(LifeData sample)
    {
        Stops.Load(sample);
        limits.Load(sample);
        inspections.Load(sample);
        IsCurrentStatus = sample.Failures.Count + sample.Intervals.Count == 0 && sample.LeftCensored.Count > 0;
    }

    /// <summary>What is seen of a unit that fails at one time, and would have been censored at another.</summary>
    public Observation Observe(double time, double stop, ref RandomStream<Scalar> stream)
    {
        double limit = IsCurrentStatus ? stop : limits.Draw(stream.NextUniform().Value);
        if (time < limit || IsCurrentStatus)
            return Observation.FailedBefore(limit);
        (double lower, double upper) = inspections.Observe(time, stream.NextUniform().Value);
        return lower == upper ? Observation.FailedAt(time) : new(Math.Max(lower, limit), Math.Min(upper, stop));
    }
}
