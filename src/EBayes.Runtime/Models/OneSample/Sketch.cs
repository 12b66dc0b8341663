using EBayes.Compiled;
using EBayes.Data;
using EBayes.Models;

namespace EBayes.OneSample;

/// <summary>A few weighted times that stand for a whole sample while starting points are compared.</summary>
internal sealed class Sketch
{
    private const int Failures = 6;
    private const int Censored = 2;

    /// <summary>The times. A failure at the middle of each interval stands for that interval.</summary>
    public LifeData Data { get; } = new();

    public void Load(ScreenedData sample)
    {
        sample.Thin(Failures, sample.Failures.Count + sample.Intervals.Length == 0 ? Failures : Censored, Data);
        foreach (Observation interval in Data.Intervals)
            Data.Failures.Add(0.5 * interval.Lower + 0.5 * interval.Upper, sample.IntervalUnits / Data.Intervals.Count);

        // The extremes keep out a start under which some unit is all but impossible.
        if (sample.Support.Contains(sample.Earliest))
            Data.Failures.Add(sample.Earliest, 0.5);
        if (sample.Support.Contains(sample.Latest))
            Data.Failures.Add(sample.Latest, 0.5);
    }

    /// <summary>The mean and standard deviation of the times, or of their images on the real line.</summary>
    public (double Centre, double Spread) Moments(Bounds scale)
    {
        (double origin, double sum, double squares, int used) = (0, 0, 0, 0);
        foreach (WeightedTimes list in (ReadOnlySpan<WeightedTimes>)[Data.Failures, Data.RightCensored, Data.LeftCensored])
        {
            foreach (double time in list.Times)
            {
                if (!scale.Contains(time) || time == SupportEdges.NearZero)
                    continue;
                double value = scale.ToFree(time);
                origin = used++ == 0 ? value : origin;
                sum += value - origin;
                squares += (value - origin) * (value - origin);
            }
        }

        double centre = used == 0 ? 1 : origin + sum / used;
        double spread = Math.Sqrt((squares - sum * sum / used) / used);
        return (centre, spread > 0 ? spread : scale.IsLine && centre != 0 ? Math.Abs(centre) : 1);
    }
}
