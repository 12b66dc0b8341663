using EBayes.Files.Pages;
using EBayes.Files.Pages.Charts;
using EBayes.Fitting;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>All the charts of a model with covariates, groups or causes, by one method.</summary>
internal sealed class ModelCharts
{
    /// <summary>More rows would add nothing that can be seen.</summary>
    private const int MostRows = 100_000;

    private const int MostLives = 500, MostPosteriorLives = 24;

    private readonly Viewpoint lead;
    private readonly Sites sites;
    private readonly FittedUnits units;
    private readonly LifeSample sample;
    private readonly Stratum[] strata;

    public ModelCharts(Viewpoint lead, Sites sites)
    {
        (this.lead, this.sites, units, sample) = (lead, sites, FittedUnits.Of(lead.Fit), lead.Fit.Data);
        if (Share < 1)
            sample = sample.Where(row => Scatter.Takes(row, Share)) ?? sample;
        strata = Stratum.All(sample, units);
    }

    /// <summary>The B10 lives of levels and causes that lie outside their data.</summary>
    public IEnumerable<string> Warnings =>
        from stratum in strata
        where sites.Shown.Contains(stratum.Site) && !units.Structure.Covariates.Any() && stratum.Estimate is not null
            && lead.Fit.Row(stratum.Site.Locate(BLife.B10)).Outcome.Undefined is null
        from caution in BLife.Extrapolation(stratum.Estimate!)
        select $"for {stratum.Site.Label}, {caution}";

    private double Share => (double)MostRows / units.Structure.Table.Rows;

    public void AddFit(Page page, string heading)
    {
        var inquiry = new Inquiry(lead.Fit);
        var overTime = new StrataCharts(inquiry, units, LifeCharts.TimeTitle(sample));
        List<Func<Chart>> charts =
            [.. overTime.Probability(strata, sites.Uses), .. new LifeStressCharts(inquiry, units, sample, sites.Uses).All()];
        if (!units.Structure.Covariates.Any() && !strata[0].IsMoved && strata.Length <= Ink.Count)
            charts.Add(overTime.Hazard(strata));
        if (sites.All.Length > 1)
            charts.Add(Lives(inquiry));
        page.Charts(heading, [.. charts.Select(draw => draw()), .. IntervalCharts.OfUnknowns(lead.Fit, units.Structure)]);
        if (lead.Method != Method.Mle && lead.Fit.HasEstimate)
            page.Paragraphs($"Lines and estimates are posterior medians ({lead.Label}), with credible intervals.");
        if (Share < 1)
            page.Paragraphs($"The points stand for an evenly spread {Figure.Count(MostRows)} of the rows. The fit uses them all.");
    }

    public void AddChecks(Page page) => page.Charts(
        lead.Fit.Analysis.Fit.Exists && lead.Method != Method.Mle ? "Residuals of the maximum likelihood fit" : "Residuals",
        ResidualCharts.Of(units, sample));

    /// <summary>The intervals are those of the table of B-lives, unless there are more lives than it holds.</summary>
    private Func<Chart> Lives(Inquiry inquiry)
    {
        Site[] drawn = sites.All.Length <= (lead.Method == Method.Mle ? MostLives : MostPosteriorLives) ? sites.All : sites.Shown;
        Func<Point[]> lives = drawn.Length > sites.Shown.Length
            ? inquiry.Ask(drawn.Select((_, i) => (double)i), i => drawn[(int)i].Locate(BLife.B10))
            : () => Array.ConvertAll(drawn, site => lead.Fit.Row(site.Locate(BLife.B10)).At(0));
        return () => IntervalCharts.Of(
            "B10 lives",
            BLife.Name(BLife.B10, sample),
            [.. drawn.Select(site => site.Label).Zip(lives())],
            $"With {Figure.Percent(lead.Fit.Request.Level)} intervals.");
    }
}
