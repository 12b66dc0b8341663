using EBayes.Files.Output;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Fits;

/// <summary>
/// A fit for people to read: the estimates between what was fitted and what the columns mean, then the chain's diagnostics.
/// </summary>
internal static class FitTables
{
    public static Table[] ForReading(FitResult fit) => fit.Chain.Count == 0 ? [Estimates(fit)] : [Estimates(fit), Chain(fit)];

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

    private static Table Chain(FitResult fit) => new(
        ["parameter", "acceptance", "effective size", "split R-hat", "MC error of mean"],
        [
            .. fit.Chain.Select(unknown => new[]
            {
                fit.Request.Model.Parameters[unknown.Parameter].Name,
                Cell.Rounded(unknown.Acceptance, digits: 2),
                Cell.Exact(Math.Round(unknown.EffectiveSize)),
                Cell.Rounded(unknown.SplitRHat, digits: 4),
                Cell.Rounded(unknown.MonteCarloError, digits: 2),
            }),
        ])
    {
        Title = $"The chain: {Figure.Count(fit.Request.Draws)} sweeps, "
            + $"of which the first {Figure.Count(fit.Analysis.Chain!.BurnIn)} are burn-in; seed {fit.Seed}",
    };
}
