using EBayes.Results;
using EBayes.Structured;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>The kinds of unit that a page is about.</summary>
/// <param name="All">Those that were asked for or, without any, those that stand for the data.</param>
/// <param name="Shown">Those of them that the headline and the table of B-lives have room for.</param>
/// <param name="Uses">The whole units at the values of the covariates that were asked for.</param>
/// <param name="Notes">What a reader should know of that choice.</param>
internal sealed record Sites(Site[] All, Site[] Shown, Site[] Uses, string[] Notes)
{
    private const int MostShown = 8;

    public static Sites Of(FitResult fit)
    {
        var units = FittedUnits.Of(fit);
        (Structure structure, Site[] all, List<string> notes) = (units.Structure, Site.Of(fit.Request), []);
        Site[] uses = structure.Covariates.Any() ? Array.FindAll(all, site => site.Cause < 0) : [];
        if (all.Length == 0)
        {
            Site[]? cells = Stratum.CellsOf(structure)?.Rows.Select(row => Site.OfRow(structure, row)).ToArray();
            all = cells ?? [Site.Typical(structure)];
            notes.Add(
                $"No condition of use is named, so B-lives are for {(cells is null ? "a typical unit" : "the conditions in the data")}. "
                + "Name one with --at.");
        }

        if (all.Length <= MostShown)
            return new(all, all, uses, [.. notes]);
        Site[] sorted =
            [.. all.OrderBy(site => units.Quantile(site, BLife.B10.At) is var life && double.IsNaN(life) ? double.MaxValue : life)];
        notes.Add($"Of {Figure.Count(all.Length)} B10 lives, these are the {MostShown / 2} shortest and the {MostShown / 2} longest.");
        return new(all, [.. sorted[..(MostShown / 2)], .. sorted[^(MostShown / 2)..]], uses, [.. notes]);
    }
}
