using EBayes.Data;
using EBayes.Nonparametric;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>The survival curve that assumes no distribution.</summary>
public sealed class SurvivalCurve
{
    internal SurvivalCurve(string name, IReadOnlyList<SurvivalDrop> drops) => (Name, Drops) = (name, drops);

    /// <summary>Whose estimate it is: Kaplan-Meier or Turnbull.</summary>
    public string Name { get; }

    /// <summary>Its falls from 1 to 0, in order. If units outlive every failure, the last one reaches to infinity.</summary>
    public IReadOnlyList<SurvivalDrop> Drops { get; }

    /// <summary>Why the curve may be inaccurate.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The first entry, or −∞. The data show nothing before it, so the curve is that of units that outlive it.</summary>
    public double From { get; private init; } = double.NegativeInfinity;

    /// <summary>The last cutoff, or ∞. The data show nothing after it, so the curve is that of units that fail by it.</summary>
    public double Until { get; private init; } = double.PositiveInfinity;

    /// <summary>The fraction that had failed before anything was seen.</summary>
    internal double FailedAtStart => double.IsFinite(Drops[0].Lower) ? 0 : 1 - Drops[0].After;

    /// <summary>The fraction that had failed by the last time seen.</summary>
    internal double FailedAtEnd => double.IsFinite(Drops[^1].Upper) ? 1 : 1 - Drops[^1].Before;

    /// <summary>The share of units that outlive a time; null inside a drop, where the data do not say.</summary>
    public double? At(double time)
    {
        (int passed, int end) = (0, Drops.Count);
        while (passed < end)
        {
            int middle = passed + (end - passed) / 2;
            (passed, end) = Drops[middle].Upper <= time ? (middle + 1, end) : (passed, middle);
        }

        return passed == Drops.Count ? 0 : time <= Drops[passed].Lower ? Drops[passed].Before : null;
    }

    internal static SurvivalCurve Of(SortedSample sample)
    {
        LifeData data = sample.Source;
        SurvivalCurve curve = data.LeftCensored.Count + data.Intervals.Count == 0 && data.Table?.Cutoffs is null
            ? KaplanMeier.Estimate(sample)
            : Turnbull.Estimate(sample);
        if (data.Table is not { AltersLikelihood: true })
            return curve;

        (double from, double until) = (sample.Rows.Min(row => row.Seen.Entry), sample.Rows.Max(row => row.Seen.Cutoff));
        List<string> conditions = [];
        if (double.IsFinite(from) && from != 0)
            conditions.Add($"outlive the first entry, at {Figure.Rounded(from)}");
        if (double.IsFinite(until))
            conditions.Add($"fail by the last cutoff, at {Figure.Rounded(until)}");
        string caution = $"The {curve.Name} curve is that of units that {string.Join(", and ", conditions)}.";
        return new(curve.Name, curve.Drops)
        {
            From = from,
            Until = until,
            Warnings = conditions.Count == 0 ? curve.Warnings : [caution, .. curve.Warnings],
        };
    }

    /// <summary>A survival function for the same units as this curve: those that fail between its first entry and last cutoff.</summary>
    internal Func<double, double> Conditioned(Func<double, double> survival)
    {
        (double atFrom, double atUntil) = (double.IsFinite(From) ? survival(From) : 1, double.IsFinite(Until) ? survival(Until) : 0);
        return (atFrom, atUntil) == (1, 0) ? survival : time => Math.Clamp((survival(time) - atUntil) / (atFrom - atUntil), 0, 1);
    }

    /// <summary>Kolmogorov's distance: the largest gap to a survival function, over the times at which this curve is determined.</summary>
    /// <param name="survival">The function.</param>
    /// <param name="step">How far before an exact time it has yet to fall there: 1 for counts.</param>
    internal double DistanceFrom(Func<double, double> survival, double step = 0)
    {
        survival = Conditioned(survival);
        double largest = 0;
        Search(0, Drops.Count - 1, Before(Drops[0]), survival(Drops[^1].Upper));
        return largest;

        double Before(SurvivalDrop drop) => survival(drop.Lower == drop.Upper ? drop.Lower - step : drop.Lower);

        // Both curves fall, so their values at the ends of a stretch bound every gap within it, and most stretches need no look.
        void Search(int first, int last, double atStart, double atEnd)
        {
            largest = Math.Max(largest, Math.Max(Math.Abs(atStart - Drops[first].Before), Math.Abs(atEnd - Drops[last].After)));
            if (first == last || !(Math.Max(atStart - Drops[last].After, Drops[first].Before - atEnd) > largest))
                return;
            int middle = first + (last - first) / 2;
            Search(first, middle, atStart, survival(Drops[middle].Upper));
            Search(middle + 1, last, Before(Drops[middle + 1]), atEnd);
        }
    }
}
