using EBayes.Files.Output;
using EBayes.Files.Pages;
using EBayes.Files.Pages.Charts;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>The failures to come among the units still running, period by period and in all.</summary>
/// <param name="fit">Their predictions.</param>
/// <param name="periods">The target of each period.</param>
/// <param name="totals">The target of all the time up to its end.</param>
internal sealed class ForecastSection(FitResult fit, FailuresTarget[] periods, FailuresTarget[] totals)
{
    private const int PeriodsUnlessAsked = 12, MostPeriods = 36;

    /// <summary>The bootstrap goes through every running row for each period, so many rows get few periods.</summary>
    private const int ManyRows = 1000, PeriodsOfManyRows = 4;

    private readonly Periods? calendar = fit.Data.Origin.Periods;

    public Highlight[] Highlights =>
    [
        FitSections.Highlight(
            calendar is null
                ? $"Failures within {Figure.Exact(totals[^1].Horizon)} more"
                : $"Returns up to {End(totals[^1])}", fit, totals[^1]),
    ];

    private string Noun => calendar is null ? "failures" : "returns";

    /// <summary>Up to the furthest horizon that was asked for, or a year or so after a warranty chart; null if there is neither.</summary>
    public static ForecastSection? Of(FitResult fit)
    {
        FailuresTarget[] asked = [.. fit.Request.Targets.OfType<FailuresTarget>()];
        if ((asked.Length == 0 && fit.Data.Origin.Periods is null) || !fit.Analysis.Fit.Exists || fit.Data.Data.RightCensored.Count == 0)
            return null;
        double horizon = asked.Select(each => each.Horizon).DefaultIfEmpty(PeriodsUnlessAsked).Max();
        double step = fit.Data.Data.RightCensored.Count > ManyRows && fit.Data.Origin.Periods is null ? horizon / PeriodsOfManyRows
            : fit.Data.Origin.Periods is not null
            || (horizon % 1 == 0 && horizon is >= 4 and <= MostPeriods) ? Math.Ceiling(horizon / MostPeriods)
            : horizon / (horizon % 12 == 0 ? 12 : 10);
        double[] ends = [.. Enumerable.Range(1, (int)Math.Ceiling(horizon / step - 1e-9) - 1).Select(i => i * step), horizon];
        FailuresTarget[] totals = Array.ConvertAll(ends, end => Array.Find(asked, each => each.Horizon == end) ?? new("failures", end));
        FailuresTarget[] periods = [.. totals.Select((total, i) => i == 0 ? total : total with { From = ends[i - 1] })];

        // Those that were asked for come first, so that they get the same draws as in the table of estimates.
        Request request = fit.Request.WithFunctions(asked.Union(totals).Union(periods)) with
        {
            Methods = [Method.Mle],
            ConfidenceInterval = Interval.LogWald,
        };
        return new(FitResult.Compute(request, fit.Data, fit.Seed), periods, totals);
    }

    public void AddTo(Page page)
    {
        string level = Figure.Percent(fit.Request.Level), period = calendar?.Noun ?? "period";
        page.Charts(
            $"Forecast of {Noun}",
            Draw($"In each {period}", periods, Stroke.JoinedDots, $"Bars are {level} prediction intervals."),
            Draw("In all", totals, Stroke.Line, $"Shading is a {level} prediction interval for the total up to each time."));
        Cell[] Cells(FailuresTarget target) => fit.Row(target).Outcome is var outcome && outcome.Undefined is null
            ? [Cell.Rounded(outcome.Value, digits: 4), Cell.Exact(outcome.Lower), Cell.Exact(outcome.Upper)]
            : ["undefined", Cell.Empty, Cell.Empty];
        page.Table(new(
            [calendar is null ? "further time" : "up to", $"expected {Noun}", $"{level} from", "to", "in all", $"{level} from", "to"],
            [.. periods.Zip(totals, Cell[] (own, total) => [End(own), .. Cells(own), .. Cells(total)])])
        {
            Notes =
            [
                $"Among the {Figure.Count(fit.Data.Data.RightCensored.Units, "unit")} still running, if all stay in service. "
                + "Units yet to be shipped, replacements and the end of a warranty are not counted. The forecast is by maximum likelihood. "
                + "Its intervals allow for chance and for the error of the estimate, but take the distribution as true.",
                .. totals.Select(each => fit.Row(each).Outcome).Select(each => each.Undefined ?? each.Warning).OfType<string>().Distinct()
                    .Select(Sentence.End),
            ],
        });
    }

    private string End(FailuresTarget target) =>
        calendar is not null && target.Horizon % 1 == 0 && target.Horizon <= MostPeriods * MostPeriods
        ? calendar.LabelAfter((int)target.Horizon)
        : Scale.Labelled(target.Horizon).Label;

    private Chart Draw(string title, FailuresTarget[] targets, Stroke stroke, string caption)
    {
        Point[] points = [.. targets.Select((target, i) => fit.Row(target).At(i + 1))];
        return new(
            title,
            Scale.Categories(calendar?.Noun ?? "further time", Array.ConvertAll(targets, End)),
            Scale.Linear(Noun, [0, .. points.SelectMany(point => point.Extent)]),
            [new($"expected {Noun}", stroke, Ink.Of(0), points)],
            caption);
    }
}
