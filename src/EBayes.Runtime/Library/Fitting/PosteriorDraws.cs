using EBayes.Mcmc.Summaries;
using EBayes.Results;

namespace EBayes.Fitting;

/// <summary>The draws of one unknown, and how well they explored its posterior.</summary>
public sealed class PosteriorDraws
{
    private readonly ChainDiagnostics diagnostics;
    private readonly TrajectoryTally? tally;

    private PosteriorDraws(string parameter, ChainRecord record, ChainDiagnostics diagnostics)
    {
        DrawTable table = record.Draws;
        double[] values = table.Copy(diagnostics.Parameter, new double[table.Count]);
        (Parameter, Values, this.diagnostics, tally) = (parameter, values.AsReadOnly(), diagnostics, record.IsNuts ? record.Tally : null);
        Chains =
        [
            .. from chain in Enumerable.Range(0, table.Chains)
               select new ArraySegment<double>(values, table.Start(chain), table.Length(chain)).AsReadOnly(),
        ];
    }

    /// <summary>The unknown's name.</summary>
    public string Parameter { get; }

    /// <summary>The draws in order, chain after chain. Those of all the unknowns at one index belong together.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The same draws, with a list for each chain.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Chains { get; }

    /// <summary>The share of proposals that were accepted; for NUTS, the mean chance of that along its trajectories.</summary>
    public double Acceptance => diagnostics.Acceptance;

    /// <summary>How many independent draws would give the mean as precisely.</summary>
    public double EffectiveSize => diagnostics.EffectiveSize;

    /// <summary>The effective size of the draws' ranks; null unless they are from NUTS.</summary>
    public double? BulkEffectiveSize => tally is null ? null : diagnostics.BulkSize;

    /// <summary>The lesser effective size of the 5% and 95% quantiles; null unless the draws are from NUTS.</summary>
    public double? TailEffectiveSize => tally is null ? null : diagnostics.TailSize;

    /// <summary>The split R-hat, which is near 1 if the halves of all chains agree. For NUTS it is rank-normalised and folded.</summary>
    public double RHat => diagnostics.SplitRHat;

    /// <summary>The standard error of the mean of the draws.</summary>
    public double MonteCarloError => diagnostics.MonteCarloError;

    /// <summary>How many of the draws' trajectories diverged, alike for every unknown; null unless they are from NUTS.</summary>
    public int? Divergences => tally?.Divergences;

    /// <summary>How many were cut short at the greatest depth; null unless the draws are from NUTS.</summary>
    public int? MaxDepthHits => tally?.DepthHits;

    internal static PosteriorDraws[] Of(FitResult fit) => fit.Chains is [var first, ..]
        ? [.. first.Diagnostics.Select(unknown => new PosteriorDraws(fit.Request.Model.Parameters[unknown.Parameter].Name, first, unknown))]
        : [];
}
