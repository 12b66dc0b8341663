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
    /// <summary>Beyond this many figures, a headline is no longer one.</summary>
    private const int MostHighlights = 8;

    public static Page Of(FitResult fit, IEnumerable<string> warnings)
    {
        if (fit.Request.Model.Distribution.Support.IsCount)
            return OfCounts(fit, warnings);
        var sample = new SortedSample(fit.Data.Data);
        LifeSample data = fit.Data.With(CondensedSample.Of(sample));
        SurvivalCurve? estimate = fit.Request.Model.HasCommonLife ? SurvivalCurve.Of(sample) : null;
        Sites sites = Sites.Of(fit);
        Viewpoint[] viewpoints = Viewpoint.All(fit.Request, data, fit.Seed, sites.Shown);
        Viewpoint[] answered = [.. viewpoints.Where(each => each.Fit.HasEstimate)];
        Viewpoint? lead = answered.FirstOrDefault() ?? viewpoints.FirstOrDefault(each => each.Fit.HasBound);
        ModelCharts? model = estimate is null ? new(lead ?? viewpoints[0], sites) : null;
        var forecast = ForecastSection.Of(fit);

        Page page = Start(fit);
        if (lead is not null)
        {
            page.Highlights([.. Highlights(lead, sites.Shown, fit), .. forecast?.Highlights ?? []]);
            page.Paragraphs(sites.Notes);
        }

        page.Warnings(
        [
            .. fit.HasEstimate ? [] : fit.Rows.Select(row => row.Outcome.Undefined!).Distinct(),
            .. warnings,
            .. estimate?.Warnings ?? model!.Warnings,
            .. answered.Length > 0 && estimate is not null ? BLife.Extrapolation(estimate) : [],
        ]);
        string heading = answered.Length > 0 ? "The fit" : "The data";
        if (estimate is not null && new LifeCharts(data, estimate, (lead ?? viewpoints[0]).Fit) is var charts)
            page.Charts(heading, [.. charts.Of(Curves(answered, charts)), BLives(answered, data)]);
        model?.AddFit(page, heading);
        forecast?.AddTo(page);
        page.Heading("Estimates");
        page.Estimates(fit);
        if (lead is not null)
            page.BLives(viewpoints, sites.Shown);
        model?.AddChecks(page);
        return Finish(page, fit, data, answered);
    }

    /// <summary>Counts have no lives, so their page has frequencies in place of curves over time.</summary>
    private static Page OfCounts(FitResult fit, IEnumerable<string> warnings)
    {
        Viewpoint[] answered = [.. Viewpoint.All(fit.Request, fit.Data, fit.Seed, sites: []).Where(each => each.Fit.HasEstimate)];
        Page page = Start(fit);
        foreach (Viewpoint lead in answered.Take(1))
            page.Highlights(Unknowns(lead).Take(MostHighlights));
        page.Warnings([.. fit.HasEstimate ? [] : fit.Rows.Select(row => row.Outcome.Undefined!).Distinct(), .. warnings]);
        page.Charts(answered.Length > 0 ? "The fit" : "The data", CountCharts.Of(fit.Data, [.. answered.Take(1).Select(each => each.Fit)]));
        page.Heading("Estimates");
        page.Estimates(fit);
        return Finish(page, fit, fit.Data, answered);
    }

    private static Page Start(FitResult fit) =>
        new($"{fit.Request.Model.Word} fitted to {Path.GetFileName(fit.Data.Name)}", fit.Data.CensusFor(fit.Request.Model.Distribution));

    private static Page Finish(Page page, FitResult fit, LifeSample data, Viewpoint[] answered)
    {
        page.Charts("Prior against posterior", PosteriorCharts.Of(fit, answered));
        page.Charts("How the estimate moves over the hyperprior's range", SensitivityCharts.Of(fit, data));
        page.Charts("The chain", TraceCharts.Of(fit));
        foreach (Table chain in ChainTables.Of(fit))
            page.Table(chain);
        page.Reading(fit.Data);
        page.Derivation(fit.Request);
        return page;
    }

    /// <summary>The B10 lives, and if there is room the unknowns of one sample, or the other targets of a larger model.</summary>
    private static Highlight[] Highlights(Viewpoint viewpoint, Site[] sites, FitResult asked)
    {
        FitResult fit = viewpoint.Fit;
        string how = How(viewpoint);
        string Name(Site site) =>
            BLife.Name(BLife.B10, fit.Data, site.Where) + (site is { Where: null, Condition: not null } ? ", all causes" : "");
        Highlight[] lives = [.. sites.Select(site => FitSections.Highlight($"{Name(site)}, {how}", fit, site.Locate(BLife.B10)))];
        if (fit.Request.Model.HasCommonLife)
            return [.. lives, .. Unknowns(viewpoint)];
        Highlight[] others =
        [
            .. from target in viewpoint.Method == Method.Mle ? asked.Request.Functions() : []
               where !target.IsRandom && target.Word != BLife.B10.Word
               select FitSections.Highlight($"{target.Label}, {how}", asked.Only(each => each.Method == Method.Mle)!, target),
        ];
        return lives.Length + others.Length > MostHighlights ? lives : [.. lives, .. others];
    }

    private static string How(Viewpoint viewpoint) =>
        viewpoint.Method == Method.Mle ? "mle" : $"posterior median ({FixedWords.Methods.WordFor(viewpoint.Method)})";

    private static IEnumerable<Highlight> Unknowns(Viewpoint viewpoint) => viewpoint.Fit.Request.WithFunctions([]).Targets
        .Select(each => FitSections.Highlight($"{each.Word}, {How(viewpoint)}", viewpoint.Fit, each));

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
        .. viewpoints.DistinctBy(each => each.Method == Method.Mle).Select(each =>
            Curve.Of(each.Method == Method.Mle ? "maximum likelihood" : $"posterior median, {each.Label}", each.Ink, each.Fit, charts)),
    ];
}
