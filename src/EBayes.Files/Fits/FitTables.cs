using EBayes.Files.Output;
using EBayes.Hypotheses;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Fits;

/// <summary>
/// A fit for people to read: the estimates between what was fitted and what the columns mean, then the chain's diagnostics.
/// </summary>
internal static class FitTables
{
    public static Table[] ForReading(FitResult fit) =>
        [Estimates(fit), .. fit.Tests.Count > 0 ? [Tests(fit)] : Array.Empty<Table>(), .. ChainTables.Of(fit)];

    public static Table Tests(FitResult fit) => new(
        ["hypothesis", "chi-squared", "df", "p"],
        [
            .. fit.Tests.Select(test => new Cell[]
            {
                test.IsOfSharing ? $"all levels share {test.Subject}" : $"no effect of {test.Subject}",
                double.IsNaN(test.Statistic) ? "undefined" : Cell.Rounded(test.Statistic, digits: 4),
                Cell.Exact(test.Degrees),
                test.PValue < 1e-300 ? "below 1e-300" : Cell.Rounded(test.PValue, digits: 2),
            }),
        ])
    {
        Title = "Likelihood-ratio tests",
        Notes =
        [
            "A small p speaks against the hypothesis."
            + (fit.Tests.All(test => test.IsOfSharing) ? "" : " A term is tested beside all others but the interactions that contain it.")
            + (fit.Tests.Any(test => double.IsNaN(test.Statistic)) ? $" Undefined: {LikelihoodRatio.NoMaximum}." : ""),
        ],
    };

    private static Table Estimates(FitResult fit)
    {
        List<string> reasons = [.. fit.Rows.Select(row => row.Outcome.Undefined).OfType<string>().Distinct()];
        string level = Figure.Percent(fit.Request.Level);
        Cell[] Cells(FitRow row) =>
        [
            row.Estimator.Target.Word,
            row.Estimator.Target.Where,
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
            "target", "at", "method", "loss", "hyperprior", "estimate", "std. error", $"{level} from", "to", "risk", "MSE", "MC error",
            "found by",
        ];
        return new Table(headers, [.. fit.Rows.Select(Cells)])
        {
            Title = $"{fit.Request.Model.Word} fitted to {fit.Data.Name}",
            Preamble = [$"Data: {fit.Data.CensusFor(fit.Request.Model.Distribution)}", .. fit.Data.Reading, .. FitLegend.Model(fit)],
            Notes = [.. reasons.Select((reason, i) => $"({i + 1}) {Sentence.End(reason)}"), .. FitLegend.Columns(fit)],
        }.WithoutEmptyColumns();
    }
}
