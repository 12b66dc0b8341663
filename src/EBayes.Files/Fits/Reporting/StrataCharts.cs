using EBayes.Files.Pages.Charts;
using EBayes.Results;

namespace EBayes.Files.Fits.Reporting;

/// <summary>The charts over time of a model whose units differ, with a line for each level, cell or cause.</summary>
/// <param name="inquiry">Gives the lines.</param>
/// <param name="units">Gives the paper, and the reach of the axes.</param>
/// <param name="timeTitle">What times are called.</param>
internal sealed class StrataCharts(Inquiry inquiry, FittedUnits units, string timeTitle)
{
    private const int MostDrops = 80, MostUses = 3, MostBands = 3;

    private static readonly Ink[] UseInks = [Ink.Data, new("#6b4fbb"), new("#8a5a2b")];

    /// <summary>As many probability plots as it takes to give each line its own ink. They share their axes and the lines of use.</summary>
    public Func<Chart>[] Probability(Stratum[] strata, Site[] allUses)
    {
        Site[] uses = [.. allUses.Take(MostUses)];
        Dictionary<Site, Point[]> dots = strata.ToDictionary(each => each.Site, Dots);
        Point[] all = [.. dots.Values.SelectMany(each => each).Where(dot => dot.X > 0 || !units.ArePositive)];
        double[] fractions = [BLife.B10.At, .. all.Select(dot => dot.Y), .. all.Length == 0 ? (double[])[0.01, 0.9] : []];
        double[] reach =
        [
            .. all.Select(dot => dot.X),
            .. dots.Keys.Select(site => units.Quantile(site, BLife.B10.At)),
            .. uses.SelectMany(site =>
                (double[])[units.Quantile(site, fractions.Min()), units.Quantile(site, Math.Min(fractions.Max(), 0.5))]),
        ];
        Scale time = units.ArePositive ? Scale.Logarithmic(timeTitle, reach) : Scale.Linear(timeTitle, reach);
        Site first = strata[0].Site;
        var paper = new ProbabilityPaper(units, units.Structure.Cause < 0 ? first : first with { Cause = 0 }, units.ArePositive);
        Dictionary<Site, Func<Point[]>> lines =
            dots.Keys.Union(uses).ToDictionary(site => site, site => inquiry.Survival(site, Times(time)));

        IEnumerable<Series> Draw(Site site, Ink ink, bool hasBand)
        {
            (Point[] own, Point[] line) = (dots.GetValueOrDefault(site, []), Curve.Complement(lines[site]()));
            string label = uses.Contains(site) ? $"{site.Label} (use)" : site.Label;
            yield return new(label, Stroke.Dots, ink, own);
            string? alone = dots.ContainsKey(site) && !uses.Contains(site) ? $"{label} (no points)" : label;
            yield return new(own.Length == 0 ? alone : null, hasBand ? Stroke.Line : Stroke.Thin, ink, hasBand ? line : Curve.Bare(line));
        }

        Site[] others = [.. dots.Keys.Except(uses)];
        int count = Math.Max(1, (others.Length + Ink.Count - 1) / Ink.Count);
        bool bands = uses.Length == 0 && others.Length <= MostBands;
        string caption = $"{paper.Description} A line crosses the dashed one at its B10 life."
            + (strata[0].IsMoved ? " Units are sorted by their fitted lives, and the fit moves each time to that of its third's middle "
            + "unit." : "")
            + (strata.Any(each => each.Site.Cause >= 0) ? " For one cause alone, failures by the others count as still running." : "")
            + (strata.Any(each => each.Estimate is { } curve && PlottingPositions.IsTruncated(curve)) ? $" {PlottingPositions.Truncated}"
            : "")
            + (bands || uses.Length > 0 ? " Shading is a pointwise interval." : "");
        Chart Plot(int part) => new(
            count > 1 ? $"Probability plot, {part + 1} of {count}" : "Probability plot",
            time,
            paper.Over(fractions),
            [
                .. others[(part * others.Length / count)..((part + 1) * others.Length / count)]
                    .SelectMany((site, i) => Draw(site, Ink.Of(i), bands)),
                .. uses.SelectMany((site, i) => Draw(site, UseInks[i], hasBand: true)),
                Series.Level(null, Ink.Guide, BLife.B10.At),
            ],
            part == 0 ? caption : "");
        return [.. Enumerable.Range(0, count).Select(Func<Chart> (part) => () => Plot(part))];
    }

    /// <summary>The failure rate of each stratum, over the times of the data.</summary>
    public Func<Chart> Hazard(Stratum[] strata)
    {
        double[] seen =
            [.. strata.SelectMany(each => each.Estimate?.Drops ?? []).Select(drop => drop.IsAtOneTime ? drop.Upper : drop.Lower)];
        Scale time = Scale.Fitting(timeTitle, ratio: 30, seen.Where(t => t > 0 || !units.ArePositive));
        Func<Point[]>[] lines = Array.ConvertAll(strata, each => inquiry.Hazard(each.Site, Times(time)));
        return () =>
        {
            double[] heights =
                [.. lines.SelectMany(line => line()).Select(point => point.Y).Where(double.IsFinite).DefaultIfEmpty(double.NaN)];
            return new(
                "Hazard",
                time,
                Scale.Logarithmic("failure rate", heights.Select(height => Math.Max(height, heights.Max() / 1e4))),
                [.. strata.Select((each, i) => new Series(each.Site.Label, Stroke.Line, Ink.Of(i), Curve.Bare(lines[i]())))],
                "The rate at which survivors fail. It rises with wear, and falls where weak units go first.");
        };
    }

    private Point[] Dots(Stratum stratum) => stratum.Estimate is { } curve
        ? PlottingPositions.Dots(PlottingPositions.Drops(curve, time => units.Survival(stratum.Site, time), MostDrops))
        : [];

    private IEnumerable<double> Times(Scale time) => !time.IsUsable ? []
        : time.Least > 0 ? Spacing.Geometric(time.Least, time.Most, inquiry.Points)
        : Spacing.Even(time.Least, time.Most, inquiry.Points);
}
