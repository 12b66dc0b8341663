using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Posteriors.Finiteness;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;
using static System.FormattableString;

namespace EBayes.Mcmc;

/// <summary>Bayes estimates from one Metropolis-within-Gibbs chain, for one sample after another.</summary>
internal sealed class McmcMethod
{
    public const int LeastDraws = 100;
    public const int MostDraws = 20_000_000;

    private const string NoStart = "the chain has no start: neither the likelihood nor the posterior has a maximum that could be found";
    private const string Stuck = "the chain never moved: its proposals are far wider than the posterior. Use the method bayes";
    private const string NotReal = "the loss's formula has no finite real value on the chain's draws";

    private readonly Request request;
    private readonly int[] unknowns;
    private readonly MethodQuestions questions;
    private readonly SingleChain chain;
    private readonly TargetFunction[] targets;
    private readonly TargetDraws draws;
    private readonly DrawInterval? interval;
    private readonly Bounds[] ranges;
    private readonly Mixing<Scalar> mixing;
    private readonly ChainWarnings[] warnings;
    private readonly RiskRecorder[][] risks;
    private readonly List<ChainDiagnostics> diagnostics;

    /// <exception cref="EBayesException">There are too few draws or too many.</exception>
    public McmcMethod(Request request)
    {
        if (request.Draws is < LeastDraws or > MostDraws)
            throw new EBayesException(Invariant($"draws is {request.Draws}, but a chain takes from {LeastDraws} to {MostDraws} sweeps."));

        this.request = request;
        unknowns = request.Unknowns;
        (questions, chain, diagnostics) = (new(request, Method.Mcmc), new(request), new(unknowns.Length));
        targets = request.BindTargets();
        draws = new(chain.Kept, wide: request.Workload != Workload.Single);
        interval = request.CredibleInterval is { } kind ? new(kind, request.Level, chain.Kept) : null;
        (ranges, mixing) = (request.PosteriorRanges(), new(chain.Kept));
        warnings = [.. unknowns.Select(i => new ChainWarnings(request.Model.Parameters[i].Name))];
        risks = [.. request.Targets.Select(target => request.Losses.Select(loss => new RiskRecorder(loss, target, false)).ToArray())];
    }

    /// <summary>The last chain's diagnostics, one for each unknown; none if no chain ran.</summary>
    public IReadOnlyList<ChainDiagnostics> Diagnostics => diagnostics;

    public int BurnIn => chain.BurnIn;

    /// <summary>A parameter's value after each sweep of the last chain, with the burn-in.</summary>
    public double[] Trace(int parameter)
    {
        double[] trace = new double[diagnostics.Count == 0 ? 0 : request.Draws];
        chain.CopyTrace(parameter, trace);
        return trace;
    }

    /// <summary>Fills this method's rows. The fit need not exist.</summary>
    public void Estimate(Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication, Span<Outcome> outcomes)
    {
        diagnostics.Clear();
        questions.Load(likelihood, fit);
        string? warning = null;
        string? failure = questions.Existence.Improper
            ?? (chain.TryRun(likelihood, fit, key, replication) ? Diagnose(out warning) : NoStart);
        for (int target = 0; target < targets.Length; target++)
        {
            Outcome shared = failure is null ? Describe(target) with { Warning = warning } : Outcome.None(failure);
            foreach (MethodQuestion question in questions[target])
                outcomes[question.Row] = failure is null ? Answer(question, shared) : shared;
        }
    }

    /// <summary>Examines each unknown's draws, and gives the reason if they are of no use.</summary>
    private string? Diagnose(out string? warning)
    {
        warning = chain.HasSeveralModes ? Reasons.SeveralModes : null;
        bool moved = true;
        for (int i = 0; i < unknowns.Length; i++)
        {
            chain.CopyTrace(unknowns[i], draws.Values);
            mixing.Measure(draws.Values);
            diagnostics.Add(mixing.Diagnostics(0, unknowns[i], chain.Acceptance(i)));
            warning ??= warnings[i].For(diagnostics[i], chain.Rounded(i));
            moved &= chain.Acceptance(i) > 0;
        }

        return moved ? null : Stuck;
    }

    /// <summary>Loads a target's draws, and gives what all its losses share.</summary>
    private Outcome Describe(int target)
    {
        TargetFunction function = targets[target];
        bool fromLog = function.IsPositive && !function.Target.IsParameter;
        for (int i = 0; i < chain.Kept; i++)
        {
            double working = fromLog ? function.LogValue(chain[i]) : function.Value(chain[i]);
            (draws.Values[i], draws.Logs[i]) = fromLog ? (Math.Exp(working), working) : (working, Math.Log(Math.Abs(working)));
        }

        Outcome outcome = new() { Computation = Computation.Chain };
        if (interval is not null)
            (outcome.Lower, outcome.Upper) = interval.Of(draws.Values, ranges[target]);
        if (request.Details)
            mixing.Measure(draws.Values);
        if (request.Details && questions.Existence.HasVariance(target))
            outcome.StandardError = Spread.Of(draws.Values).Deviation;
        return outcome;
    }

    private Outcome Answer(MethodQuestion question, Outcome outcome)
    {
        if (questions.Obstacle(question) is { } obstacle)
            return outcome with { Undefined = obstacle };

        Decision decision = question.Decision;
        double value = draws.Estimate(decision);
        if (!double.IsFinite(value))
            return outcome with { Undefined = decision.Rule == RuleKind.Numerical ? Reasons.NoMinimum : NotReal };

        outcome.Value = value;
        outcome.Warning = questions.Caution(question) ?? outcome.Warning
            ?? (draws.Carriers < ChainWarnings.LeastCarriers ? ChainWarnings.FewCarriers : null);
        if (request.Risks)
            AddRisks(question, ref outcome);
        if (request.Details)
            outcome.MonteCarloError = draws.MonteCarloError(decision, mixing.MonteCarloError.Value);
        return outcome;
    }

    /// <summary>An average of draws is always finite, so whether a risk is must be settled apart from them.</summary>
    private void AddRisks(MethodQuestion question, ref Outcome outcome)
    {
        Existence existence = questions.Existence;
        double? risk = question.IsFormal ? null
            : existence.HasRisk(question.Target, question.Loss) ? draws.Expect(new(PenaltyKind.Loss, outcome.Value, question.Decision))
            : double.PositiveInfinity;
        double mse = existence.HasVariance(question.Target)
            ? draws.Expect(new(PenaltyKind.SquaredError, outcome.Value))
            : double.PositiveInfinity;
        risks[question.Target][question.Loss].Record(ref outcome, risk, mse);
    }
}
