using EBayes.Files.Output;
using EBayes.Files.Pages;
using EBayes.Files.Pages.Charts;
using EBayes.Files.Studies.Settings;
using EBayes.Files.Studies.Tables;
using EBayes.Words;

namespace EBayes.Files.Studies.Reporting;

/// <summary>The page of <c>simulate --report</c> and <c>merge --report</c>.</summary>
internal static class StudyReport
{
    private const int MostPanels = 40;

    public static Page Of(StudyResult result, IEnumerable<string> warnings)
    {
        var captions = new Captions(result);
        var page = new Page($"A simulation study of {result.Distribution}", captions.Design);
        page.Warnings(warnings);

        // A panel holds one target, at one point of the grid, under every plan.
        ResultRow[][] panels = [.. result.Rows.GroupBy(row => (row.Label, row.Condition.Values)).Select(rows => rows.ToArray())];
        foreach (ResultRow[] rows in panels.Take(MostPanels))
        {
            string where = string.Join(", ", captions.Varying(rows[0]).Select(value => $"{value.Name} = {value.Value}"));
            page.Charts($"Estimates of {rows[0].Label}{(where.Length > 0 ? $" where {where}" : "")}", Charts(result, rows));
        }

        if (panels.Length > MostPanels)
            page.Paragraphs($"Only the first {MostPanels} of {Figure.Count(panels.Length)} sets of charts are drawn. The tables hold all.");
        page.Heading("Tables");
        foreach (Table table in ScreenTables.Of(result))
            page.Table(table with { Title = table.Preamble[^1], Preamble = [] });
        return page;
    }

    /// <summary>Deals the estimators evenly into as few charts of each measure as the inks allow.</summary>
    private static IEnumerable<Chart> Charts(StudyResult result, ResultRow[] rows)
    {
        var charts = new MeasureCharts(rows, exact: result.Replications is null);
        EstimatorName[] all = [.. rows.Select(row => row.Estimator).Distinct()];
        int parts = (all.Length + Ink.Count - 1) / Ink.Count;
        foreach (EstimatorName[] estimators in all.Chunk((all.Length + parts - 1) / parts))
        {
            yield return charts.Mse(estimators);
            yield return charts.Bias(estimators);
            if (result.Level is not { } level)
                continue;
            yield return charts.Coverage(estimators, level);
            yield return charts.Width(estimators);
        }
    }
}
