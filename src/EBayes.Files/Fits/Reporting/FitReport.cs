using EBayes.Files.Output;
using EBayes.Files.Pages;
using EBayes.Files.Pages.Charts;
using EBayes.Fitting;
using EBayes.Nonparametric;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>The page of <c>fit --report</c>.</summary>
internal static class FitReport
{
    public static Page Of(FitResult fit, IEnumerable<string> warnings)
    {
        var sample = new SortedSample(fit.Data.Data);
        var estimate = SurvivalCurve.Of(sample);
        LifeSample data = fit.Data.With(CondensedSample.Of(sample));
        Viewpoint[] viewpoints = Viewpoint.All(fit.Request, data, fit.Seed);
        Viewpoint[] answered = [.. viewpoints.Where(each => each.Fit.HasEstimate)];
        Viewpoint? lead = answered.FirstOrDefault() ?? viewpoints.FirstOrDefault(each => each.Fit.HasBound);
        Table[] tables = FitTables.ForReading(fit);

        var page = new Page($"{fit.Request.Model.Word} fitted to {Path.GetFileName(data.Name)}", fit.Data.Census);
        if (lead is not null)
            page.Highlights(Highlights(lead));
        page.Warnings(
        [
            .. fit.HasEstimate ? [] : fit.Rows.Select(row => row.Outcome.Undefined!).Distinct(),
            .. warnings,
            .. estimate.Warnings,
            .. answered.Length > 0 ? BLife.Extrapolation(estimate) : [],
        ]);

        var charts = new LifeCharts(data, estimate, (lead ?? viewpoints[0]).Fit);
        page.Charts(answered.Length > 0 ? "The fit" : "The data", [.. charts.Of(Curves(answered, charts)), BLives(answered, data)]);
        page.Heading("Estimates");
        page.Table(tables[0] with { Title = null, Preamble = [.. FitLegend.Model(fit)] });
        if (lead is not null)
            page.BLives(viewpoints);
        page.Charts("Prior against posterior", PosteriorCharts.Of(fit, answered));
        page.Charts("How the estimate moves over the hyperprior's range", SensitivityCharts.Of(fit, data));
        page.Charts("The chain", TraceCharts.Of(fit));
        foreach (Table chain in tables[1..])
            page.Table(chain);
        page.Reading(fit.Data);
        page.Derivation(fit.Request);
        return page;
    }

    private static IEnumerable<Highlight> Highlights(Viewpoint viewpoint)
    {
        FitResult fit = viewpoint.Fit;
        string how = viewpoint.Method == Method.Mle ? "mle" : $"posterior median ({FixedWords.Methods.WordFor(viewpoint.Method)})";
        return fit.Request.WithFunctions([]).Targets.Select(target => FitSections.Highlight($"{target.Word}, {how}", fit, target))
            .Prepend(FitSections.Highlight($"{BLife.Name(BLife.B10, fit.Data)}, {how}", fit, BLife.B10));
    }

    private static Chart BLives(Viewpoint[] viewpoints, LifeSample data)
    {
        IReadOnlyList<QuantileTarget> lives = Viewpoint.BLives;
        Series Dots(Viewpoint viewpoint, int index)
        {
            double nudge = 0.6 * ((index + 0.5) / viewpoints.Length - 0.5);
            Point[] points = [.. lives.Select((life, i) => viewpoint.Fit.Row(life).At(i + 1 + nudge))];
            return new(viewpoint.Label, Stroke.Dots, viewpoint.Ink, points);
        }

        Series[] series = [.. viewpoints.Select(Dots)];
        return new(
            "B-lives",
            Scale.Categories("fraction failed", [.. lives.Select(life => Figure.Percent(life.At))]),
            Scale.Fitting(LifeCharts.TimeTitle(data), ratio: 20, series.SelectMany(each => each.Points).SelectMany(point => point.Extent)),
            series,
            "The times by which these fractions have failed, with their intervals.");
    }

    /// <summary>The likelihood's curve and the first posterior's; more would hide the data.</summary>
    private static Curve[] Curves(Viewpoint[] viewpoints, LifeCharts charts) =>
    [
        .. viewpoints.DistinctBy(each => each.Method == Method.Mle).Select(each => each.Method == Method.Mle
            ? Curve.Of("maximum likelihood", each.Ink, each.Fit, charts.Times(60))
            : Curve.Of($"posterior median, {each.Label}", each.Ink, each.Fit, charts.Times(PointsOf(each)))),
    ];

    /// <summary>An E-Bayes median over two unknowns takes a double integral at every node of the hyperprior.</summary>
    private static int PointsOf(Viewpoint posterior) =>
        posterior.Method == Method.EBayes && posterior.Fit.Request.Unknowns.Length > 1 ? 7 : 16;
}
