using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Posteriors.Finiteness;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Approximations;

/// <summary>Bayes estimates from a loss's rule with each expectation approximated alone, where the true ones exist.</summary>
internal sealed class ApproximationMethod
{
    private const string NotReal =
        "the loss needs a target above 0, and at this estimate its formula has no real value. Choose another loss";

    private readonly Approximation approximation;
    private readonly MethodQuestions questions;
    private readonly TargetFunction[] targets;
    private readonly string?[,] refusals;
    private readonly string breaksDown;

    public ApproximationMethod(Request request, Method method)
    {
        approximation = method == Method.Lindley ? new LindleyApproximation(request) : new TierneyKadane(request);
        questions = new(request, method);
        targets = request.BindTargets();
        breaksDown = $"{approximation.Name} gives no value in the target's range: the posterior is too far from normal. Use bayes or mcmc";
        refusals = new string?[targets.Length, request.Losses.Count];
        Bounds[] ranges = request.PosteriorRanges();
        for (int t = 0; t < targets.Length; t++)
        {
            foreach (MethodQuestion question in questions[t])
                refusals[t, question.Loss] = Refusal(question.Decision, ranges[t], targets[t].Target);
        }
    }

    public Existence Existence => questions.Existence;

    /// <summary>Fills this method's rows. The fit need not exist.</summary>
    public void Estimate(Likelihood likelihood, MaximumLikelihoodFit fit, Span<Outcome> outcomes)
    {
        questions.Load(likelihood, fit);
        string? failure = questions.Existence.Improper ?? approximation.Prepare(likelihood, fit);
        for (int t = 0; t < targets.Length; t++)
        {
            if (failure is null && targets[t] is not Predictand)
                approximation.Aim(targets[t]);
            foreach (MethodQuestion question in questions.Aim(t))
            {
                string? reason = refusals[t, question.Loss] ?? failure ?? questions.Obstacle(question);
                outcomes[question.Row] = reason is null ? Answer(question) : Outcome.None(reason);
            }
        }
    }

    private Outcome Answer(MethodQuestion question)
    {
        Moment[] moments = question.Decision.Moments;
        Span<double> values = stackalloc double[moments.Length], logs = stackalloc double[moments.Length];
        for (int i = 0; i < moments.Length; i++)
        {
            var prediction = targets[question.Target] as Predictand;
            if (prediction is not null)
                approximation.Aim(prediction.Given(moments[i]));
            values[i] = approximation.Expect(prediction is null ? moments[i] : Predictand.Mean, out logs[i]);
        }

        double value = question.Decision.FromMoments(values, logs);
        Bounds range = targets[question.Target].Range;
        return double.IsFinite(value) && value >= range.Lower && value <= range.Upper
            ? new() { Value = value, Computation = Computation.Approximation, Warning = Caution(question) }
            : Outcome.None(question.IsFormal ? NotReal : breaksDown);
    }

    private string? Caution(MethodQuestion question) =>
        questions.Caution(question) ?? (approximation.HasSeveralModes ? Reasons.SeveralModes : null);

    private string? Refusal(Decision decision, Bounds range, Target target) => decision.Rule == RuleKind.Moments
        ? decision.Moments.Select(moment => approximation.Refusal(moment, range, target.Word)).FirstOrDefault(reason => reason is not null)
        : $"{approximation.Name} gives only expectations, and the rule of {decision.Loss.Word} is no formula in them. Use bayes or mcmc";
}
