using EBayes.Comparing;
using EBayes.Files.Output;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Rankings;

/// <summary>The figures of a ranked fit for programs to read. JSON and CSV share their names.</summary>
internal static class CompareFields
{
    private static readonly string[] Names = ["rank", "unknowns", "logLikelihood", "aicc", "deltaAicc", "bic", "distance"];
    private static readonly string[] EstimateNames = ["target", "value", "standardError", "lower", "upper"];
    private static readonly string[] ModelNames = ["at", "regressed", "shared"];
    private static readonly string[] AdviceNames = ["hasScale", "recommended", "weight", "averagedValue", "averagedLower", "averagedUpper"];

    public static IEnumerable<(string Name, double Value)> Of(Comparison comparison, int index)
    {
        Ranked fit = comparison.Ranked[index];
        return Names.Zip([index + 1, fit.Unknowns, fit.LogLikelihood, fit.Aicc, comparison.Excess(fit), fit.Bic, fit.Distance]);
    }

    /// <summary>A row for each distribution and target, and one for each distribution that is not ranked.</summary>
    public static Table Tidy(Comparison comparison)
    {
        string[] more = comparison.Estimate is null ? ModelNames : [];
        Cell[] Line(int index, FitRow row) =>
        [
            comparison.Ranked[index].Word, .. Of(comparison, index).Select(field => Cell.Exact(field.Value)), row.Estimator.Target.Word,
            Cell.Exact(row.Outcome.Value), Cell.Exact(row.Outcome.StandardError), Cell.Exact(row.Outcome.Lower),
            Cell.Exact(row.Outcome.Upper), row.Outcome.Undefined,
            .. Advice(comparison.Recommendation, comparison.Ranked[index], row.Estimator.Target),
            .. Model(comparison.Ranked[index], row).Take(more.Length),
        ];

        return new(["distribution", .. Names, .. EstimateNames, "undefined", .. AdviceNames, .. more],
        [
            .. comparison.Ranked.SelectMany((fit, index) => fit.Fit.Rows.Select(row => Line(index, row))),
            .. comparison.Unranked.Select(each =>
                (Cell[])[each.Word, .. Blanks(Names), .. Blanks(EstimateNames), each.Reason, .. Blanks(AdviceNames), .. Blanks(more)]),
        ]);
    }

    private static IEnumerable<Cell> Blanks(string[] names) => names.Select(_ => Cell.Empty);

    private static Cell[] Model(Ranked fit, FitRow row) =>
        [row.Estimator.Target.Where, string.Join(' ', fit.Regressed), string.Join(' ', fit.Shared)];

    /// <summary>The averages stand in the rows of the recommended distribution.</summary>
    private static Cell[] Advice(Recommendation? advice, Ranked fit, Target target)
    {
        bool recommended = advice?.Fit == fit;
        Outcome average = recommended && fit.Fit.Request.Functions().Contains(target) ? advice!.Average(target) : new();
        return
        [
            fit.HasScale ? "true" : "false", recommended ? "true" : "false", Cell.Exact(advice?.Weight(fit)),
            Cell.Exact(average.Value), Cell.Exact(average.Lower), Cell.Exact(average.Upper),
        ];
    }
}
