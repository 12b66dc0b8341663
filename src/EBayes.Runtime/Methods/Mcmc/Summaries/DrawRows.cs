using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Models;
using EBayes.Posteriors.Finiteness;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Mcmc.Summaries;

/// <summary>Fills a method's rows from draws of the posterior, whichever sampler made them.</summary>
/// <param name="request">What is asked.</param>
/// <param name="questions">The rows, and which of them exist.</param>
/// <param name="table">The draws.</param>
/// <param name="errorOfMean">The Monte Carlo error of the mean of some function's values at the draws.</param>
internal class DrawRows(Request request, MethodQuestions questions, DrawTable table, Func<double[], double> errorOfMean)
{
    private const string NotReal = "the loss's formula has no finite real value on the chain's draws";

    private readonly Request request = request;
    private readonly DrawInterval? interval = request.CredibleInterval is { } kind ? new(kind, request.Level, table.Count) : null;
    private readonly Bounds[] ranges = request.PosteriorRanges();
    private readonly RiskRecorder[][] risks =
        [.. request.Targets.Select(target => request.Losses.Select(loss => new RiskRecorder(loss, target, questions.OverRange)).ToArray())];

    private double meanError;

    public MethodQuestions Questions => questions;

    protected TargetFunction[] Targets { get; } = request.BindTargets();

    /// <summary>The values of the target in hand.</summary>
    protected TargetDraws Draws { get; } = new(table.Count, wide: request.Workload != Workload.Single);

    /// <param name="failure">Why there are no draws; null if there are.</param>
    /// <param name="warning">What to know about all of them.</param>
    /// <param name="outcomes">All the request's rows.</param>
    public void Fill(string? failure, string? warning, Span<Outcome> outcomes)
    {
        for (int target = 0; target < Targets.Length; target++)
        {
            request.Watch.Stop.ThrowIfCancellationRequested();
            Outcome shared = failure is null ? Describe(target) with { Warning = warning } : Outcome.None(failure);
            foreach (MethodQuestion question in questions.Aim(target))
                outcomes[question.Row] = failure is null ? Answer(question, shared) : shared;
        }
    }

    /// <summary>A row's value, given the Bayes estimate from these draws.</summary>
    protected virtual double Value(MethodQuestion question, double estimate, out string? undefined)
    {
        undefined = double.IsFinite(estimate) ? null : question.Decision.Rule == RuleKind.Numerical ? Reasons.NoMinimum : NotReal;
        return estimate;
    }

    protected virtual double Expect(MethodQuestion question, Penalty penalty) => Draws.Expect(penalty);

    protected virtual double MonteCarloError(MethodQuestion question) => Draws.MonteCarloError(question.Decision, meanError);

    /// <summary>Loads a target's draws, and gives what all its losses share.</summary>
    private Outcome Describe(int target)
    {
        Draws.Load(table, Targets[target]);
        Outcome outcome = new() { Computation = Computation.Chain };
        if (interval is not null)
            (outcome.Lower, outcome.Upper) = interval.Of(Draws.Values, ranges[target]);
        if (request.Details)
            meanError = errorOfMean(Draws.Values);
        if (request.Details && questions.Existence.HasVariance(target))
            outcome.StandardError = Spread.Of(Draws.Values).Deviation;
        return outcome;
    }

    private Outcome Answer(MethodQuestion question, Outcome outcome)
    {
        if (questions.Obstacle(question) is { } obstacle)
            return outcome with { Undefined = obstacle };

        double value = Value(question, Draws.Estimate(question.Decision), out outcome.Undefined);
        if (outcome.Undefined is not null)
            return outcome;

        outcome.Value = value;
        outcome.Warning = questions.Caution(question) ?? outcome.Warning
            ?? (Draws.Carriers < ChainWarnings.LeastCarriers ? ChainWarnings.FewCarriers : null);
        if (request.Risks)
            AddRisks(question, ref outcome);
        if (request.Details)
            outcome.MonteCarloError = MonteCarloError(question);
        return outcome;
    }

    /// <summary>An average of draws is always finite, so whether a risk is must be settled apart from them.</summary>
    private void AddRisks(MethodQuestion question, ref Outcome outcome)
    {
        Existence existence = questions.Existence;
        double? risk = question.IsFormal ? null
            : existence.HasRisk(question.Target, question.Loss) ? Expect(question, new(PenaltyKind.Loss, outcome.Value, question.Decision))
            : double.PositiveInfinity;
        double mse = existence.HasVariance(question.Target)
            ? Expect(question, new(PenaltyKind.SquaredError, outcome.Value))
            : double.PositiveInfinity;
        risks[question.Target][question.Loss].Record(ref outcome, risk, mse);
    }
}
