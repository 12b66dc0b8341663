using EBayes.Data;
using EBayes.Files.Pages.Charts;

namespace EBayes.Files.Fits.Reporting;

/// <summary>Observations as marks, by their kinds.</summary>
internal static class Scatter
{
    private const int MostOfAKind = 250;

    /// <summary>All the rows of a small sample, and of a large one an evenly spaced share.</summary>
    public static List<(Observation Seen, int Row)> Few(LifeData data)
    {
        int count = data.Failures.Count + data.RightCensored.Count + data.LeftCensored.Count + data.Intervals.Count;
        int failed = count - data.RightCensored.Count;

        // The share is the same for both kinds, unless that would leave hardly any failures.
        (double share, int index) = (2.0 * MostOfAKind / count, 0);
        List<(Observation, int)> kept = [];
        foreach ((Observation seen, int row) in data.Rows)
        {
            if (Takes(index++, double.IsFinite(seen.Upper) ? Math.Max(share, 0.2 * MostOfAKind / failed) : share))
                kept.Add((seen, row));
        }

        return kept;
    }

    /// <summary>Picks a share of the indices by the golden ratio, which falls in step with no period of a file.</summary>
    public static bool Takes(int index, double share) => index * 0.6180339887498949 % 1 < share;

    public static Series[] Marks(IEnumerable<(double X, Observation Seen)> all, bool logarithmic)
    {
        ILookup<(bool, bool, bool), (double X, Observation Seen)> kinds = all.Distinct().ToLookup(each => (
            each.Seen.Lower == each.Seen.Upper,
            double.IsPositiveInfinity(each.Seen.Upper),
            double.IsNegativeInfinity(each.Seen.Lower) || (logarithmic && each.Seen.Lower == 0 && double.IsFinite(each.Seen.Upper))));
        Point[] Of(bool exact, bool running, bool early, Func<double, double, double, Point> place) =>
            [.. kinds[(exact, running, early)].Select(each => place(each.X, each.Seen.Lower, each.Seen.Upper))];
        double Middle(double lower, double upper) => logarithmic ? Math.Sqrt(lower * upper) : (lower + upper) / 2;
        return
        [
            new("failed", Stroke.Dots, Ink.Data, Of(true, false, false, (x, lower, _) => new(x, lower))),
            new("failed within the bar", Stroke.Dots, Ink.Data with { Shape = 1 },
                Of(false, false, false, (x, a, b) => new(x, Middle(a, b), a, b))),
            new("failed before", Stroke.Dots, Ink.Data with { Shape = 3 }, Of(false, false, true, (x, _, upper) => new(x, upper))),
            new("still running", Stroke.Rings, Ink.Guide with { Shape = 2 }, Of(false, true, false, (x, lower, _) => new(x, lower))),
        ];
    }

    public static IEnumerable<double> Heights(IEnumerable<Series> all) =>
        all.SelectMany(each => each.Points).SelectMany(point => point.Extent);
}
