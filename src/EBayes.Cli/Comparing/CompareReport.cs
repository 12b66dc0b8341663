using EBayes.Cli.Fitting;
using EBayes.Cli.Fitting.Reporting;
using EBayes.Cli.Output;
using EBayes.Cli.Reports;
using EBayes.Cli.Reports.Charts;
using EBayes.Requests;

namespace EBayes.Cli.Comparing;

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
            page.Warnings([Verdict.NoFit(comparison), .. comparison.Warnings]);
        }

        if (comparison.Unranked.Count > 0)
        {
            page.Heading("Not ranked");
            page.Table(CompareTables.Unranked(comparison));
        }

        page.Reading(comparison.Data);
        if (comparison.Ranked.Count > 0)
            page.Derivation(comparison.Best.Fit.Request);
        return page;
    }

    private static void Summary(Page page, Comparison comparison)
    {
        FitResult best = comparison.Best.Fit;
        int rivals = comparison.Rivals.Count;
        page.Highlights(
            new("Best by AICc", comparison.Best.Word, $"of {Figure.Count(comparison.Ranked.Count, "distribution")} ranked"),
            FitSections.Highlight($"Its {BLife.Name(BLife.B10, best.Data)}", best, BLife.B10),
            new("Close rivals", Figure.Count(rivals), rivals > 0 ? $"B10 life from {Verdict.B10Range(comparison)}" : "none fits as well"));
        page.Paragraphs($"{Verdict.Answer(comparison).First()} {Verdict.Certainty(comparison)}");
        page.Warnings(comparison.Warnings);

        var charts = new LifeCharts(comparison.Data, comparison.Estimate, best);
        Curve[] curves =
        [
            .. comparison.Ranked.Take(MostCurves).Select((fit, i) => Curve.Of(fit.Word, Ink.Of(i), fit.Fit, charts.Times(60)))
                .Select((curve, i) => i == 0 ? curve : curve.WithoutBands()),
        ];
        page.Charts("The best fits", [.. charts.Of(curves), B10Lives(comparison)]);
    }

    private static void Details(Page page, Comparison comparison)
    {
        FitResult best = comparison.Best.Fit;
        page.Heading("Ranking");
        page.Table(CompareTables.Ranking(comparison, withB10: true));
        foreach (Target target in comparison.Targets.Skip(1))
            page.Table(CompareTables.Estimates(comparison, target));
        page.Heading($"Estimates for {comparison.Best.Word}");
        page.Table(FitTables.ForReading(best)[0] with { Title = null, Preamble = [.. FitLegend.Model(best)] });
        page.BLives(Viewpoint.All(best.Request, best.Data, best.Seed));
    }

    private static Chart B10Lives(Comparison comparison)
    {
        Ranked[] fits = [.. comparison.Ranked.Take(MostBars)];
        Point[] points = [.. fits.Select((fit, i) => fit.Fit.Row(BLife.B10).At(i + 1))];
        string key = string.Join(", ", fits.Select((fit, i) => $"{i + 1}\u00A0{fit.Word}"));
        string name = BLife.Name(BLife.B10, comparison.Data);
        return new(
            $"{name} by distribution",
            Scale.Categories("rank", [.. points.Select(point => Figure.Exact(point.X))]),
            Scale.Fitting(name, ratio: 20, points.SelectMany(point => point.Extent)),
            [.. points.Select((point, i) => new Series(null, Stroke.Dots, i < MostCurves ? Ink.Of(i) : Ink.Guide, point))],
            $"With {FitLegend.Percent(fits[0].Fit.Request.Level)} intervals. {key}.");
    }
}
