using EBayes.Files.Output;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Fits;

/// <summary>
/// A fit for people to read: the estimates between what was fitted and what the columns mean, then the chain's diagnostics.
/// </summary>
internal static class FitTables
{
    public static Table[] ForReading(FitResult fit) => [Estimates(fit), .. ChainTables.Of(fit)];

    private static Table Estimates(FitResult fit)
    {
        List<string> reasons = [.. fit.Rows.Select(row => row.Outcome.Undefined).OfType<string>().Distinct()];
        string level = Figure.Percent(fit.Request.Level);
        Cell[] Cells(FitRow row) =>
        [
            row.Estimator.Target.Word,
            FixedWords.Methods.WordFor(row.Estimator.Method),
            row.Estimator.Loss?.Word,
            row.Estimator.Hyperprior?.Word,
            row.Outcome.Undefined is { } reason ? $"undefined ({reasons.IndexOf(reason) + 1})" : Cell.Rounded(row.Outcome.Value),
            Cell.Rounded(row.Outcome.StandardError, digits: 4),
            Cell.Rounded(row.Outcome.Lower, digits: 5),
            Cell.Rounded(row.Outcome.Upper, digits: 5),
            Cell.Rounded(row.Outcome.PosteriorRisk, digits: 5),
            Cell.Rounded(row.Outcome.PosteriorMse, digits: 5),
            Cell.Rounded(row.Outcome.MonteCarloError, digits: 2),
            row.Computation,
        ];

        string[] headers =
        [
            "target", "method", "loss", "hyperprior", "estimate", "std. error", $"{level} from", "to", "risk", "MSE", "MC error",
            "found by",
        ];
        return new Table(headers, [.. fit.Rows.Select(Cells)])
        {
            Title = $"{fit.Request.Model.Word} fitted to {fit.Data.Name}",
            Preamble = [$"Data: {fit.Data.Census}", .. fit.Data.Reading, .. FitLegend.Model(fit)],
            Notes = [.. reasons.Select((reason, i) => $"({i + 1}) {Sentence.End(reason)}"), .. FitLegend.Columns(fit)],
        }.WithoutEmptyColumns();
    }
}
