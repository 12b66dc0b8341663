using EBayes.Cli.Fitting;
using EBayes.Cli.Output;

namespace EBayes.Cli.Comparing;

/// <summary>The figures of a ranked fit for programs to read. JSON and CSV share their names.</summary>
internal static class CompareFields
{
    private static readonly string[] Names = ["rank", "unknowns", "logLikelihood", "aicc", "deltaAicc", "bic", "distance"];

    public static IEnumerable<(string Name, double Value)> Of(Comparison comparison, int index)
    {
        Ranked fit = comparison.Ranked[index];
        return Names.Zip([index + 1, fit.Unknowns, fit.LogLikelihood, fit.Aicc, comparison.Excess(fit), fit.Bic, fit.Distance]);
    }

    /// <summary>A row for each distribution and target, and one for each distribution that is not ranked.</summary>
    public static Table Tidy(Comparison comparison)
    {
        string[] headers = ["distribution", .. Names, "target", "value", "standardError", "lower", "upper", "undefined"];
        Cell[] Line(int index, FitRow row) =>
        [
            comparison.Ranked[index].Word, .. Of(comparison, index).Select(field => Cell.Exact(field.Value)), row.Estimator.Target.Word,
            Cell.Exact(row.Outcome.Value), Cell.Exact(row.Outcome.StandardError), Cell.Exact(row.Outcome.Lower),
            Cell.Exact(row.Outcome.Upper), row.Outcome.Undefined,
        ];

        return new(headers,
        [
            .. comparison.Ranked.SelectMany((fit, index) => fit.Fit.Rows.Select(row => Line(index, row))),
            .. comparison.Unranked.Select(each => (Cell[])[each.Word, .. Enumerable.Repeat(Cell.Empty, headers.Length - 2), each.Reason]),
        ]);
    }
}
