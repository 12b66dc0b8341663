using EBayes.Data;
using EBayes.Likelihoods;

namespace EBayes.MaximumLikelihood;

/// <summary>A few weighted times that stand for a whole sample while starting points are compared.</summary>
internal sealed class Sketch
{
    private const int Failures = 6;
    private const int Censored = 2;
    private readonly Entry[] entries = new Entry[2 * Failures + 2 * Censored + 2];
    private int count;

    /// <summary>The entries, with those of each term together.</summary>
    public ReadOnlySpan<Entry> Entries => entries.AsSpan(0, count);

    public void Load(Evidence evidence)
    {
        count = 0;
        Add(Term.Density, evidence.Failures, Failures);
        ReadOnlySpan<Observation> intervals = evidence.Intervals;
        int taken = Math.Min(intervals.Length, Failures);
        for (int k = 0; k < taken; k++)
        {
            Observation interval = intervals[Pick(k, taken, intervals.Length)];
            entries[count++] = new(Term.Density, 0.5 * interval.Lower + 0.5 * interval.Upper, evidence.IntervalUnits / taken);
        }

        int censored = count == 0 ? Failures : Censored;

        // The extremes keep out a start under which some unit is all but impossible.
        if (evidence.Support.Contains(evidence.Earliest))
            entries[count++] = new(Term.Density, evidence.Earliest, 0.5);
        if (evidence.Support.Contains(evidence.Latest))
            entries[count++] = new(Term.Density, evidence.Latest, 0.5);
        Add(Term.Survival, evidence.Running, censored);
        Add(Term.Cdf, evidence.Failed, censored);
    }

    /// <summary>The mean and standard deviation of the times, or of their images on the real line.</summary>
    public (double Centre, double Spread) Moments(Bounds scale)
    {
        (double origin, double sum, double squares, int used) = (0, 0, 0, 0);
        foreach (Entry entry in Entries)
        {
            if (!scale.Contains(entry.Time) || entry.Time == SupportEdges.NearZero)
                continue;
            double value = scale.ToFree(entry.Time);
            origin = used++ == 0 ? value : origin;
            sum += value - origin;
            squares += (value - origin) * (value - origin);
        }

        double centre = used == 0 ? 1 : origin + sum / used;
        double spread = Math.Sqrt((squares - sum * sum / used) / used);
        return (centre, spread > 0 ? spread : scale.IsLine && centre != 0 ? Math.Abs(centre) : 1);
    }

    private static int Pick(int k, int taken, int length) => (int)((k + 0.5) * length / taken);

    private void Add(Term term, WeightedTimes list, int most)
    {
        int taken = Math.Min(list.Count, most);
        for (int k = 0; k < taken; k++)
        {
            int row = Pick(k, taken, list.Count);
            entries[count++] = new(term, list.Times[row], taken == list.Count ? list.Weights[row] : list.Units / taken);
        }
    }

    public readonly record struct Entry(Term Term, double Time, double Weight);
}
