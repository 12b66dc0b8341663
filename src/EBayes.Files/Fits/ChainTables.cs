using EBayes.Files.Output;
using EBayes.Mcmc.Summaries;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Fits;

/// <summary>The diagnostics of each posterior that a fit sampled, for people to read.</summary>
internal static class ChainTables
{
    public static IEnumerable<Table> Of(FitResult fit) =>
        fit.Chains.Select(record => record.IsNuts ? Nuts(fit, record) : Mcmc(fit, record));

    /// <summary>The methods that a record answers, with their hyperprior.</summary>
    public static string Label(ChainRecord record) =>
        $"{string.Join(" and ", record.Methods.Select(FixedWords.Methods.WordFor))} {record.Hyperprior?.Word}".TrimEnd();

    private static Table Mcmc(FitResult fit, ChainRecord record) => new(
        ["parameter", "acceptance", "effective size", "split R-hat", "MC error of mean"],
        Rows(fit, record, unknown => [Cell.Rounded(unknown.Acceptance, digits: 2), Whole(unknown.EffectiveSize)]))
    {
        Title = $"The chain: {Figure.Count(fit.Request.Draws)} sweeps, "
            + $"of which the first {Figure.Count(record.Draws.BurnIn)} are burn-in; seed {fit.Seed}",
    };

    private static Table Nuts(FitResult fit, ChainRecord record)
    {
        (TrajectoryTally tally, DrawTable draws) = (record.Tally, record.Draws);
        return new(
            ["parameter", "bulk effective size", "tail effective size", "R-hat", "MC error of mean"],
            Rows(fit, record, unknown => [Whole(unknown.BulkSize), Whole(unknown.TailSize)]))
        {
            Title = $"NUTS{(record.Methods is [Method.Nuts] ? "" : $" for {Label(record)}")}: {Figure.Count(draws.Count)} draws from "
                + $"{(draws.Chains == 1 ? "1 chain" : $"{draws.Chains} chains, each")} after a warm-up of {Figure.Count(tally.WarmUp)}; "
                + $"seed {fit.Seed}",
            Notes =
            [
                $"Divergences: {Figure.Count(tally.Divergences)}. Trajectories cut short at the greatest depth: "
                + $"{Figure.Count(tally.DepthHits)}.{(tally.Exits > 0 ? $" At an edge of the support: {Figure.Count(tally.Exits)}." : "")} "
                + $"Step size: {Figure.Rounded(tally.StepSize, digits: 2)}."
                + (tally.Runs > 1 ? $" The hyperprior took {tally.Runs} such runs, and each figure in the table is the worst." : ""),
                "R-hat is split, rank-normalised and folded. It should be at most 1.01, with both sizes at least 400 and no divergence.",
            ],
        };
    }

    private static Cell Whole(double size) => Cell.Exact(Math.Round(size));

    private static Cell[][] Rows(FitResult fit, ChainRecord record, Func<ChainDiagnostics, Cell[]> own) =>
    [
        .. record.Diagnostics.Select(unknown => (Cell[])
        [
            fit.Request.Model.Parameters[unknown.Parameter].Name,
            .. own(unknown),
            Cell.Rounded(unknown.SplitRHat, digits: 4),
            Cell.Rounded(unknown.MonteCarloError, digits: 2),
        ]),
    ];
}
