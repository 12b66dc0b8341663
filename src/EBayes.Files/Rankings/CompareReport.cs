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
    private const int MostLives = 4;

    public static Page Of(Comparison comparison)
    {
        var page = new Page(CompareTables.Title(Path.GetFileName(comparison.Data.Name)), comparison.Census);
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
        if (comparison.AreCounts)
        {
            page.Charts("The best fits", CountCharts.Of(comparison.Data, [.. shown.Take(MostCurves).Select(fit => fit.Fit)]));
            return;
        }

        if (comparison.Estimate is not { } estimate)
        {
            page.Charts("The choice of distribution", comparison.Lives.Take(MostLives).Select(life => B10Lives(comparison, life)));
            return;
        }

        var charts = new LifeCharts(comparison.Data, estimate, shown[0].Fit);
        Curve[] curves =
        [
            .. shown.Take(MostCurves).Select((fit, i) => Curve.Of(fit.Word, Ink.Of(i), fit.Fit, charts))
                .Select((curve, i) => i == 0 ? curve : curve.WithoutBands()),
        ];
        page.Charts(
            shown[0].HasScale
                ? "The best fits that have a scale"
                : "The best fits", [.. charts.Of(curves), B10Lives(comparison, BLife.B10)]);
    }

    private static Highlight[] Highlights(Comparison comparison)
    {
        Target[] lives = [.. comparison.Lives.Take(MostLives)];
        if (comparison.Recommendation is not { } advice)
        {
            return
            [
                new("Recommended", "none", "no ranked distribution has a scale"),
                new("Best by AICc", comparison.Best.Word, "in this unit of time"),
                .. lives.Select(life => FitSections.Highlight($"Its {comparison.NameOf(life)}", comparison.Best.Fit, life)),
            ];
        }

        int rivals = advice.Averaged.Count - 1;
        string range = rivals == 0 ? "none fits as well"
            : lives is [var first, ..] ? $"{comparison.NameOf(first)} from {Verdict.Range(advice, first)}"
            : $"within {Recommendation.Close} of its AICc";
        return
        [
            new("Recommended", advice.Fit.Word, $"of {Figure.Count(comparison.Ranked.Count, "distribution")} ranked"),
            .. from life in lives
               let average = advice.Average(life)
               select new Highlight(
                   $"{(rivals > 0 ? "Averaged" : "Its")} {comparison.NameOf(life)}",
                   Verdict.Value(average),
                   FitResult.IntervalText(average, comparison.Level)),
            new("Close rivals", Figure.Count(rivals), range),
        ];
    }

    private static void Details(Page page, Comparison comparison)
    {
        FitResult lead = Shown(comparison)[0].Fit;
        page.Heading("Ranking");
        page.Table(CompareTables.Ranking(comparison, withB10: true));
        foreach (Table table in CompareTables.Targets(comparison, withB10: false))
            page.Table(table);
        if (comparison.AreCounts)
        {
            page.Heading($"Estimates for {lead.Request.Model.Word}");
            page.Estimates(lead);
            return;
        }

        Sites sites = Sites.Of(lead);
        Viewpoint[] viewpoints = Viewpoint.All(lead.Request, lead.Data, lead.Seed, sites.Shown);
        ModelCharts? model = lead.Request.Model.HasCommonLife ? null : new(viewpoints[0], sites);
        model?.AddFit(page, $"The {lead.Request.Model.Word} fit");
        ForecastSection.Of(lead)?.AddTo(page);
        page.Heading($"Estimates for {lead.Request.Model.Word}");
        page.Estimates(lead);
        page.BLives(viewpoints, sites.Shown);
        page.Paragraphs(sites.Notes);
        model?.AddChecks(page);
    }

    private static Chart B10Lives(Comparison comparison, Target life)
    {
        Ranked[] fits = [.. Shown(comparison).Take(MostBars)];
        double? average = comparison.Recommendation is { Averaged.Count: > 1 } advice ? advice.Average(life).Value : null;
        Point At(Outcome outcome) => outcome.Undefined is null ? new(0, outcome.Value, outcome.Lower, outcome.Upper) : new(0, double.NaN);
        return IntervalCharts.Of(
            $"{comparison.NameOf(life)} by distribution",
            BLife.Name(BLife.B10, comparison.Data),
            [.. fits.Select(fit => (fit.Word, At(fit.Estimate(life))))],
            $"From the best down, with {Figure.Percent(comparison.Level)} intervals."
            + (average is null ? "" : " The dashed line is the weighted average."),
            average);
    }
}
