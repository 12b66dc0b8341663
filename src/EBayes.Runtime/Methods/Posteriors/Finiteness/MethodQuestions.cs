using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Posteriors.Finiteness;

/// <summary>One row that a chain or an approximation answers.</summary>
/// <param name="Row">Its place among all the request's estimators.</param>
/// <param name="Target">Its target's place in the request.</param>
/// <param name="Loss">Its loss's place in the request.</param>
/// <param name="Decision">The loss's rule.</param>
/// <param name="Mismatch">Set where the loss needs a target above 0, and this one need not be.</param>
/// <param name="IsFormal">Whether the rule's formula is reported all the same, as it is for a location parameter.</param>
internal sealed record MethodQuestion(int Row, int Target, int Loss, Decision Decision, string? Mismatch, bool IsFormal);

/// <summary>What a request asks of a chain or an approximation, and which of it exists for a sample. Neither can tell by itself.</summary>
internal sealed class MethodQuestions
{
    private readonly MethodQuestion[][] byTarget;
    private readonly Anchors? anchors;

    public MethodQuestions(Request request, Method method)
        : this(request, estimator => estimator.Method == method)
    {
    }

    /// <param name="request">The request, with the priors to judge by.</param>
    /// <param name="answers">Picks the rows, of which each target must have one for each loss and method.</param>
    /// <param name="overRange">Whether those priors stand for a hyperprior's range.</param>
    public MethodQuestions(Request request, Func<Estimator, bool> answers, bool overRange = false)
    {
        (Existence, OverRange, anchors) = (new(request, overRange), overRange, request.Anchors);
        Decision[] decisions = [.. request.Losses.Select(loss => new Decision(loss))];
        (int Index, Estimator Item)[] rows = [.. request.Estimators().Index().Where(row => answers(row.Item))];
        int perTarget = rows.Length / request.Targets.Count;
        byTarget = [.. rows.Select((row, i) => Ask(row.Index, row.Item.Method, i / perTarget, i % decisions.Length)).Chunk(perTarget)];

        MethodQuestion Ask(int row, Method method, int target, int loss)
        {
            (Target asked, Decision decision) = (request.Targets[target], decisions[loss]);
            if (!Existence.IsMismatched(target, loss))
                return new(row, target, loss, decision, null, false);

            bool isFormal = asked.IsParameter && decision.Rule == RuleKind.Moments && method is Method.Lindley or Method.Mcmc;
            string mismatch = isFormal ? Reasons.Formal(decision.Loss, asked) : Reasons.NeedsPositive(decision.Loss, asked);
            return new(row, target, loss, decision, mismatch, isFormal);
        }
    }

    public bool OverRange { get; }

    public Existence Existence { get; }

    public int Targets => byTarget.Length;

    public MethodQuestion[] this[int target] => byTarget[target];

    /// <summary>A target's rows, with their rules ready for it.</summary>
    public MethodQuestion[] Aim(int target)
    {
        foreach (MethodQuestion question in byTarget[target])
            question.Decision.Aim(anchors, target);
        return byTarget[target];
    }

    public void Load(Likelihood likelihood, MaximumLikelihoodFit fit) => Existence.Load(likelihood, fit);

    /// <summary>What to know about a row that has a value, if anything.</summary>
    public string? Caution(MethodQuestion question) => question.Mismatch ?? Existence.Caution(question.Target, question.Loss);

    /// <summary>Why a row has no value for the loaded sample; null if the method may give one.</summary>
    public string? Obstacle(MethodQuestion question) =>
        Existence.Improper ?? (question.IsFormal ? null : question.Mismatch ?? Existence.Obstacle(question.Target, question.Loss));
}
