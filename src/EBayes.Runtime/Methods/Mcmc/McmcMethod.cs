using EBayes.Arithmetic;
using EBayes.Decisions;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Posteriors.Finiteness;
using EBayes.Requests;
using EBayes.Streams;
using static System.FormattableString;

namespace EBayes.Mcmc;

/// <summary>Bayes estimates from one Metropolis-within-Gibbs chain, for one sample after another.</summary>
internal sealed class McmcMethod
{
    public const int LeastDraws = 100;
    public const int MostDraws = 20_000_000;

    private const string NoStart = "the chain has no start: neither the likelihood nor the posterior has a maximum that could be found";
    private const string Stuck = "the chain never moved: its proposals are far wider than the posterior. Use the method bayes";

    private readonly int[] unknowns;
    private readonly SingleChain chain;
    private readonly DrawRows rows;
    private readonly Mixing<Scalar> mixing;
    private readonly ChainWarnings[] warnings;
    private readonly double[] trace;

    /// <exception cref="EBayesException">There are too few draws or too many.</exception>
    public McmcMethod(Request request)
    {
        if (request.Draws is < LeastDraws or > MostDraws)
            throw new EBayesException(Invariant($"draws is {request.Draws}, but a chain takes from {LeastDraws} to {MostDraws} sweeps."));

        (unknowns, chain) = (request.Unknowns, new(request));
        (mixing, trace) = (new(chain.Draws.Count), new double[chain.Draws.Count]);
        rows = new(request, new(request, Method.Mcmc), chain.Draws, ErrorOfMean);
        warnings = [.. unknowns.Select(i => new ChainWarnings(request.Model.Parameters[i].Name))];
        Record = new([Method.Mcmc], null, chain.Draws);
    }

    public ChainRecord Record { get; }

    public Existence Existence => rows.Questions.Existence;

    /// <inheritdoc cref="ChainRecord.Diagnostics"/>
    public IReadOnlyList<ChainDiagnostics> Diagnostics => Record.Diagnostics;

    public int BurnIn => chain.Draws.BurnIn;

    /// <summary>A parameter's value after each sweep of the last chain, with the burn-in.</summary>
    public double[] Trace(int parameter) => chain.Draws.Copy(parameter, new double[Diagnostics.Count == 0 ? 0 : BurnIn + trace.Length]);

    /// <summary>Fills this method's rows. The fit need not exist.</summary>
    public void Estimate(Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication, Span<Outcome> outcomes)
    {
        Record.Diagnostics.Clear();
        Existence.Load(likelihood, fit);
        string? warning = null;
        string? failure = Existence.Improper ?? (chain.TryRun(likelihood, fit, key, replication) ? Diagnose(out warning) : NoStart);
        rows.Fill(failure, warning, outcomes);
    }

    /// <summary>Examines each unknown's draws, and gives the reason if they are of no use.</summary>
    private string? Diagnose(out string? warning)
    {
        warning = chain.HasSeveralModes ? Reasons.SeveralModes : null;
        bool moved = true;
        for (int i = 0; i < unknowns.Length; i++)
        {
            mixing.Measure(chain.Draws.Copy(unknowns[i], trace));
            Record.Diagnostics.Add(mixing.Diagnostics(0, unknowns[i], chain.Acceptance(i)));
            warning ??= warnings[i].For(Diagnostics[i], chain.Rounded(i));
            moved &= chain.Acceptance(i) > 0;
        }

        return moved ? null : Stuck;
    }

    private double ErrorOfMean(double[] values)
    {
        mixing.Measure(values);
        return mixing.MonteCarloError.Value;
    }
}
