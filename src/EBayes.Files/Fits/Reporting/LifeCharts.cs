using EBayes.Files.Pages.Charts;
using EBayes.Fitting;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>The charts over time, with fitted curves beside the estimate that assumes no distribution.</summary>
internal sealed class LifeCharts
{
    private const int MostDrops = 400;

    private readonly string estimateName;
    private readonly SurvivalDrop[] drops;
    private readonly ProbabilityPaper paper;
    private readonly Scale paperTime;
    private readonly Scale time;
    private readonly string band, truncated;

    /// <param name="data">What was fitted.</param>
    /// <param name="estimate">Its nonparametric estimate.</param>
    /// <param name="lead">The fit whose probability paper is used, and whose B10 life the charts reach if it is near.</param>
    public LifeCharts(LifeSample data, SurvivalCurve estimate, FitResult lead)
    {
        var units = FittedUnits.Of(lead);
        (estimateName, drops) =
            ($"{estimate.Name} estimate", PlottingPositions.Drops(estimate, t => units.Survival(Site.Common, t), MostDrops));
        truncated = PlottingPositions.IsTruncated(estimate) && lead.HasEstimate ? $" {PlottingPositions.Truncated}" : "";
        band = $"Shading is a pointwise {Figure.Percent(lead.Request.Level)} interval.";
        bool positive = lead.Request.Model.Life.Support.Lower >= 0;
        double[] seen = [.. drops.SelectMany(drop => (double[])[drop.Lower, drop.Upper])
            .Where(t => double.IsFinite(t) && (t > 0 || !positive))];
        if (seen.Length == 0 || seen[0] == seen[^1])
            seen = Around(seen.FirstOrDefault(1));
        double b10 = lead.Row(BLife.B10).Outcome.Value;
        double[] reach = b10 > seen[^1] && b10 < 10 * seen[^1] ? [seen[0], b10]
            : b10 < seen[0] && b10 > seen[0] / 10 ? [b10, seen[^1]]
            : [seen[0], seen[^1]];

        string title = TimeTitle(data);
        paperTime = positive ? Scale.Logarithmic(title, reach) : Scale.Linear(title, reach);
        time = positive && seen[^1] > 30 * seen[seen.Length / 2] ? paperTime
            : reach[0] > 0 && reach[0] < reach[1] / 2 ? Scale.Linear(title, 0, reach[1]) : Scale.Linear(title, reach);
        paper = new(lead.Analysis.Fit.Exists ? units : null, Site.Common, positive);
    }

    public static string TimeTitle(LifeSample data) =>
        (data.IsLogarithmic ? "ln time" : "time") + (data.Origin.Periods is { } periods ? $" in {periods.Noun}s" : "");

    /// <summary>About twice so many times, which serve both an even axis and a logarithmic one.</summary>
    public IEnumerable<double> Times(int count) =>
        Spacing.Even(time.Least == 0 ? time.Most / 500 : time.Least, time.Most, count)
            .Concat(paperTime.Least > 0 ? Spacing.Geometric(paperTime.Least, paperTime.Most, count) : [])
            .Where(double.IsFinite).Distinct().Order();

    public Chart[] Of(IReadOnlyList<Curve> curves) => [Probability(curves), Survival(curves), Hazard(curves)];

    /// <summary>A range for data that all lie at one time.</summary>
    private static double[] Around(double time) => [time - 0.9 * Math.Abs(time), time + 0.5 * Math.Abs(time)];

    private static Series Line(Curve curve, IEnumerable<Point> points) => new(curve.Label, Stroke.Line, curve.Ink, [.. points]);

    private Chart Probability(IReadOnlyList<Curve> curves)
    {
        Point[] dots = PlottingPositions.Dots(drops);
        Series[] lines = [.. curves.Select(curve => Line(curve, Curve.Complement(curve.Survival)))];
        IEnumerable<Point> shown = dots.Length > 0 ? dots : lines.SelectMany(line => line.Points);
        Series b10 = Series.Level(null, Ink.Guide, BLife.B10.At);
        string unseen = paperTime.Least > 0 && dots is [{ X: 0 }, ..] ? " Failures at time 0 count, but lie off this axis." : "";
        return new(
            "Probability plot",
            paperTime,
            paper.Over(shown.Any() ? shown.Select(point => point.Y).Append(BLife.B10.At) : []),
            [new(estimateName, Stroke.Dots, Ink.Data, dots), .. lines, b10],
            $"{paper.Description} A curve crosses the dashed line at its B10 life.{unseen}{truncated}");
    }

    private Chart Survival(IReadOnlyList<Curve> curves)
    {
        List<Point> steps = [new(double.NegativeInfinity, drops[0].Before)];
        List<Series> boxes = [];
        foreach ((double lower, double upper, double before, double after) in drops)
        {
            steps.Add(new(lower, before));
            if (double.IsInfinity(upper))
                break;
            if (lower < upper)
            {
                var side = new Point(lower, double.NaN, after, before);
                boxes.Add(new(null, Stroke.Thin, Ink.Guide, side, side with { X = upper }));
                steps.AddRange(new(lower, after), new(upper, after), new(upper, double.NaN), new(lower, before), new(upper, before));
            }

            steps.Add(new(upper, after));
        }

        double least = steps.Concat(curves.SelectMany(curve => curve.Survival)).Where(point => point.Y >= 0).Min(point => point.Y);
        return new(
            "Survival",
            time,
            Scale.Linear("fraction still running", least is < 0.6 or 1 ? 0 : least - (1 - least) / 2, 1),
            [new(estimateName, Stroke.Thin, Ink.Data, steps), .. curves.Select(curve => Line(curve, curve.Survival)), .. boxes],
            $"{(curves.Count > 0 ? band : "")}{(boxes.Count > 0 ? " Within a box the data do not say when the fall comes." : "")}");
    }

    private Chart Hazard(IReadOnlyList<Curve> curves)
    {
        // A hazard may be unbounded at either end, so the axis follows the first curve and its band away from the very start.
        const string Title = "failure rate";
        Point[] lead = [.. curves.Take(1).SelectMany(curve => curve.Hazard).Where(point => time.Fraction(point.X) > 0.02)];
        double[] heights = [.. lead.Select(point => point.Y), .. lead.Select(point => Math.Min(point.High, 2 * point.Y))];
        return new(
            "Hazard",
            time,
            ReferenceEquals(time, paperTime) ? Scale.Logarithmic(Title, heights) : Scale.Linear(Title, [0, .. heights]),
            [.. curves.Select(curve => Line(curve, curve.Hazard))],
            $"The rate at which survivors fail. It rises with wear, and falls where weak units go first. {band}");
    }
}
