using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc.Sampling;
using EBayes.Mcmc.Summaries;
using EBayes.Posteriors;
using EBayes.Requests;
using EBayes.Streams;

namespace EBayes.Mcmc;

/// <summary>The estimates of <see cref="McmcMethod"/> for a study, with a replication in each lane.</summary>
internal sealed class McmcLanes<T> where T : struct, IReal<T>
{
    /// <summary>The vectors that one thread may keep: 128 MB at the greatest width.</summary>
    private const int MostKept = 1 << 21;

    private readonly Request request;
    private readonly MethodQuestions questions;
    private readonly Chain<T> chain;
    private readonly BatchLikelihood<T> general;
    private readonly FormLikelihood<T>?[] forms;
    private readonly TargetLanes<T>[] targets;
    private readonly LossKernel<T>[] losses;
    private readonly T[] moments;
    private readonly TargetDraws? draws;
    private readonly DrawInterval? interval;
    private readonly ChainWarnings[] faults;
    private readonly string?[] warnings;
    private readonly LifeData sample = new();
    private readonly Likelihood likelihood;
    private readonly MaximumLikelihoodFit fit;

    public McmcLanes(Request request)
    {
        this.request = request;
        (questions, chain, likelihood, fit) = (new(request, Method.Mcmc), new(request), new(request), new(request));
        (general, forms) = (new(request.Distribution, request.AsPublished), FormLikelihood<T>.ForEachForm(request));
        int kept = NeedsDraws(request) ? chain.Kept : 0;
        targets = [.. request.Targets.Select((target, i) => new TargetLanes<T>(
            new(request, target), questions[i].Select(question => question.Decision), Chain<T>.BlockSweeps, kept))];
        losses = [.. request.Losses.Select(loss => loss.Model.Kernel<T>())];
        moments = new T[2 * request.Losses.Max(loss => loss.Model.MomentCount)];
        draws = kept > 0 ? new(kept, wide: true) : null;
        interval = request.CredibleInterval is { } kind ? new(kind, request.Level, kept) : null;
        faults = [.. request.Unknowns().Select(i => new ChainWarnings(request.Distribution.Parameters[i].Name))];
        warnings = new string?[request.Estimators().Length];
    }

    /// <summary>Whether the draws that must be kept for every lane at once fit in memory.</summary>
    public static bool Suits(Request request) => !NeedsDraws(request) || (long)request.Draws * request.Targets.Count <= MostKept;

    /// <summary>What a reader should know about an estimator's values in the last run.</summary>
    public string? Warning(int estimator) => warnings[estimator];

    /// <summary>Runs the chains, and gives the mask of lanes that got every value. <see cref="McmcMethod"/> can tell about the rest.</summary>
    /// <param name="batch">The samples.</param>
    /// <param name="start">The ML estimate of each unknown; NaN in a lane that has none.</param>
    /// <param name="variances">The estimates' variances.</param>
    /// <param name="key">The key of the samples' streams.</param>
    /// <param name="first">The replication in the first lane.</param>
    /// <param name="values">The estimates, by the request's estimators. Only this method's rows are written.</param>
    /// <param name="lowers">The lower ends of the intervals, likewise.</param>
    /// <param name="uppers">Their upper ends.</param>
    public T Run(
        SampleBatch<T> batch, ReadOnlySpan<T> start, ReadOnlySpan<T> variances, StreamKey key, long first,
        Span<T> values, Span<T> lowers, Span<T> uppers)
    {
        T answered = Admit(batch, chain.Begin(Choose(batch), start, variances, key, first));
        Array.Clear(warnings);
        if (!T.Any(answered))
            return answered;

        Sample();
        string? warning = null;
        for (int i = 0; i < faults.Length; i++)
        {
            answered &= chain.Acceptance(i) > 0;
            warning ??= T.Any(answered & chain.Acceptance(i) < ChainWarnings.LeastAcceptance) ? faults[i].Rejecting : null;
        }

        for (int target = 0; target < targets.Length; target++)
        {
            foreach (MethodQuestion question in questions[target])
            {
                (values[question.Row], lowers[question.Row], uppers[question.Row]) = (FromMoments(question, out T doubtful), double.NaN, double.NaN);
                warnings[question.Row] = question.Mismatch ?? warning ?? (T.Any(answered & doubtful) ? ChainWarnings.FewCarriers : null);
            }

            for (int lane = 0; lane < T.Count && draws is not null; lane++)
            {
                if (Lane.IsSet(answered, lane))
                    FromOrder(target, lane, values, lowers, uppers);
            }
        }

        return answered;
    }

    private static bool NeedsDraws(Request request) =>
        request.CredibleInterval is not null || request.Losses.Any(loss => loss.Model.Rule != RuleKind.Moments);

    private ChainLikelihood<T> Choose(SampleBatch<T> batch)
    {
        foreach (FormLikelihood<T>? form in forms)
        {
            if (form is not null && form.Holds(batch, request.AsPublished))
                return form.Load(batch);
        }

        return general.Load(batch);
    }

    /// <summary>Keeps the lanes in which the posterior is proper and every expectation finite.</summary>
    private T Admit(SampleBatch<T> batch, T candidates)
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (!Lane.IsSet(candidates, lane))
                continue;
            batch.CopyLane(lane, sample);
            likelihood.Load(sample);
            fit.Run(likelihood);
            questions.Load(likelihood, fit);
            for (int target = 0; target < targets.Length; target++)
            {
                foreach (MethodQuestion question in questions[target])
                {
                    if (questions.Obstacle(question) is not null)
                        Lane.At(ref candidates, lane) = 0;
                }
            }
        }

        return candidates;
    }

    private void Sample()
    {
        while (chain.Done < chain.BurnIn)
            chain.Advance();
        foreach (TargetLanes<T> target in targets)
            target.Clear();
        while (chain.Done < chain.Sweeps)
        {
            ReadOnlySpan<T> sweeps = chain.Advance();
            foreach (TargetLanes<T> target in targets)
                target.Add(sweeps, request.Known.Length);
        }
    }

    private T FromMoments(MethodQuestion question, out T doubtful)
    {
        doubtful = 0;
        return question.Decision.Rule != RuleKind.Moments ? double.NaN
            : targets[question.Target].Estimate(question.Decision, losses[question.Loss], ChainWarnings.LeastCarriers, moments, out doubtful);
    }

    private void FromOrder(int target, int lane, Span<T> values, Span<T> lowers, Span<T> uppers)
    {
        targets[target].CopyLane(lane, draws!.Values);
        (double lower, double upper) = interval is null ? (double.NaN, double.NaN) : draws.Interval(interval);
        foreach (MethodQuestion question in questions[target])
        {
            (Lane.At(ref lowers[question.Row], lane), Lane.At(ref uppers[question.Row], lane)) = (lower, upper);
            if (question.Decision.Rule != RuleKind.Moments)
                Lane.At(ref values[question.Row], lane) = draws.Estimate(question.Decision);
        }
    }
}
