using EBayes.Comparing;
using EBayes.Files.Fits;
using EBayes.Files.Fits.Reporting;
using EBayes.Files.Output;
using EBayes.Files.Pages;
using EBayes.Files.Pages.Charts;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Rankings;

/// <summary>The page of <c>compare --report</c>.</summary>
internal static class CompareReport
{
    private const int MostCurves = 4;
    private const int MostBars = 10;

    public static Page Of(Comparison comparison)
    {
        var page = new Page(CompareTables.Title(Path.GetFileName(comparison.Data.Name)), comparison.Data.Census);
        if (comparison.Ranked.Count > 0)
        {
            Summary(page, comparison);
            Details(page, comparison);
        }
        else
        {
            page.Warnings([Verdict.NoFit(comparison), .. Cautions.Of(comparison)]);
        }

        if (comparison.Unranked.Count > 0)
        {
            page.Heading("Not ranked");
            page.Table(CompareTables.Unranked(comparison));
        }

        page.Reading(comparison.Data);
        if (comparison.Ranked.Count > 0)
            page.Derivation(Shown(comparison)[0].Fit.Request);
        return page;
    }

    /// <summary>The fits that the charts show. Those with no scale appear only if there are no others.</summary>
    private static IReadOnlyList<Ranked> Shown(Comparison comparison) => comparison.Recommendation?.Fits ?? comparison.Ranked;

    private static void Summary(Page page, Comparison comparison)
    {
        page.Highlights(Highlights(comparison));
        page.Paragraphs(string.Join(' ', Verdict.Of(comparison)));
        page.Warnings(Cautions.Of(comparison));

        IReadOnlyList<Ranked> shown = Shown(comparison);
        var charts = new LifeCharts(comparison.Data, comparison.Estimate, shown[0].Fit);
        Curve[] curves =
        [
            .. shown.Take(MostCurves).Select((fit, i) => Curve.Of(fit.Word, Ink.Of(i), fit.Fit, charts.Times(60)))
                .Select((curve, i) => i == 0 ? curve : curve.WithoutBands()),
        ];
        page.Charts(shown[0].HasScale ? "The best fits that have a scale" : "The best fits", [.. charts.Of(curves), B10Lives(comparison)]);
    }

    private static Highlight[] Highlights(Comparison comparison)
    {
        string life = BLife.Name(BLife.B10, comparison.Data);
        if (comparison.Recommendation is not { } advice)
        {
            return
            [
                new("Recommended", "none", "no ranked distribution has a scale"),
                new("Best by AICc", comparison.Best.Word, "in this unit of time"),
                FitSections.Highlight($"Its {life}", comparison.Best.Fit, BLife.B10),
            ];
        }

        (int rivals, Outcome average) = (advice.Averaged.Count - 1, advice.Average(BLife.B10));
        return
        [
            new("Recommended", advice.Fit.Word, $"of {Figure.Count(comparison.Ranked.Count, "distribution")} ranked"),
            new(rivals > 0 ? $"Averaged {life}" : $"Its {life}", Verdict.Value(average), FitResult.IntervalText(average, comparison.Level)),
            new("Close rivals", Figure.Count(rivals), rivals > 0 ? $"B10 life from {Verdict.B10Range(advice)}" : "none fits as well"),
        ];
    }

    private static void Details(Page page, Comparison comparison)
    {
        FitResult lead = Shown(comparison)[0].Fit;
        page.Heading("Ranking");
        page.Table(CompareTables.Ranking(comparison, withB10: true));
        foreach (Target target in comparison.Targets.Skip(1))
            page.Table(CompareTables.Estimates(comparison, target));
        page.Heading($"Estimates for {lead.Request.Model.Word}");
        page.Table(FitTables.ForReading(lead)[0] with { Title = null, Preamble = [.. FitLegend.Model(lead)] });
        page.BLives(Viewpoint.All(lead.Request, lead.Data, lead.Seed));
    }

    private static Chart B10Lives(Comparison comparison)
    {
        Ranked[] fits = [.. Shown(comparison).Take(MostBars)];
        string[] ranks = [.. fits.Select(fit => Figure.Exact(comparison.Ranked.ToList().IndexOf(fit) + 1))];
        Point[] points = [.. fits.Select((fit, i) => fit.Fit.Row(BLife.B10).At(i + 1))];
        string key = string.Join(", ", fits.Select((fit, i) => $"{ranks[i]}\u00A0{fit.Word}"));
        string name = BLife.Name(BLife.B10, comparison.Data);
        Series[] average = comparison.Recommendation is { Averaged.Count: > 1 } advice
            ? [Series.Level("weighted average", Ink.Data, advice.Average(BLife.B10).Value)]
            : [];
        return new(
            $"{name} by distribution",
            Scale.Categories("rank", ranks),
            Scale.Fitting(name, ratio: 20, points.SelectMany(point => point.Extent)),
            [.. points.Select((point, i) => new Series(null, Stroke.Dots, i < MostCurves ? Ink.Of(i) : Ink.Guide, point)), .. average],
            $"With {Figure.Percent(comparison.Level)} intervals. {key}.");
    }
}
