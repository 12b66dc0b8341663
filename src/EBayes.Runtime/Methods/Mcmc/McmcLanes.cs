using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Decisions;
using EBayes.Likelihoods;
using EBayes.Mcmc.Sampling;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.OneSample;
using EBayes.Posteriors.Finiteness;
using EBayes.Requests;
using EBayes.Streams;

namespace EBayes.Mcmc;

/// <summary>The estimates of <see cref="McmcMethod"/> for a study, with a replication in each lane.</summary>
/// <remarks>Its answers are indexed by the request's estimators, and are NaN where there is none.</remarks>
internal sealed class McmcLanes<T> where T : struct, IReal<T>
{
    /// <summary>The vectors that one thread may keep: 256 MB at the greatest width.</summary>
    private const int MostKept = 1 << 21;

    private readonly Request request;
    private readonly MethodQuestions questions;
    private readonly LaneAdmission<T> admission;
    private readonly Chain<T> chain;
    private readonly BatchLikelihood<T> general;
    private readonly FormLikelihood<T>?[] forms;
    private readonly TargetLanes<T>[] targets;
    private readonly LossKernel<T>[] losses;
    private readonly TargetDraws? draws;
    private readonly DrawInterval? interval;
    private readonly Bounds[] ranges;
    private readonly (int Parameter, Mixing<T> Mixing, ChainWarnings Warnings)[] unknowns;

    public McmcLanes(Request request)
    {
        this.request = request;
        questions = new(request, Method.Mcmc);
        (admission, chain) = (new(request, questions), new(request));
        (general, forms) = (new(request.Model), FormLikelihood<T>.ForEachForm(request.Model));
        int kept = NeedsDraws(request) ? chain.Kept : 0;
        targets = [.. request.Targets.Select((target, i) => new TargetLanes<T>(
            target.Bind(request.Model), [.. questions[i].Select(question => question.Decision)], Chain<T>.BlockSweeps, kept))];
        losses = [.. request.Losses.Select(loss => loss.Model.Kernel<T>())];
        draws = kept > 0 ? new(kept, wide: true) : null;
        interval = request.CredibleInterval is { } kind ? new(kind, request.Level, kept) : null;
        ranges = request.PosteriorRanges();
        unknowns =
            [.. request.Unknowns.Select(i => (i, new Mixing<T>(chain.Kept), new ChainWarnings(request.Model.Parameters[i].Name)))];
        int rows = request.Estimators().Length;
        (Values, Lowers, Uppers, Warned) = (new T[rows], new T[rows], new T[rows], new T[rows]);
    }

    public T[] Values { get; }

    public T[] Lowers { get; }

    public T[] Uppers { get; }

    /// <summary>The mask of lanes in which a single fit would give a warning with the estimate.</summary>
    public T[] Warned { get; }

    /// <summary>Whether the draws that must be kept for every lane at once fit in memory.</summary>
    public static bool Suits(Request request) => !NeedsDraws(request) || (long)request.Draws * request.Targets.Count <= MostKept;

    /// <summary>Answers for these samples, and gives the mask of lanes that had a proper posterior and a chain that moved.</summary>
    public T Run(SampleBatch<T> batch, StreamKey key, long firstReplication)
    {
        admission.Load(batch);
        T sampled = chain.Begin(Choose(batch), admission.Starts, key, firstReplication);
        if (T.Any(sampled))
            Sample();
        for (int i = 0; i < admission.Starts.Length; i++)
            sampled &= chain.Acceptance(i) > 0;
        T warned = admission.Warned | Diagnose(sampled);
        for (int target = 0; target < targets.Length; target++)
            Answer(target, sampled, warned);
        return sampled;
    }

    private static bool NeedsDraws(Request request) =>
        request.CredibleInterval is not null || request.Losses.Any(loss => loss.Model.Rule != RuleKind.Moments);

    private ChainLikelihood<T> Choose(SampleBatch<T> batch)
    {
        foreach (FormLikelihood<T>? form in forms)
        {
            if (form is not null && form.Holds(batch, request.Model.IsAsPublished))
                return form.Load(batch);
        }

        return general.Load(batch);
    }

    private void Sample()
    {
        while (chain.Done < chain.BurnIn)
            chain.Advance();
        foreach (TargetLanes<T> target in targets)
            target.Clear();
        for (int i = 0; i < unknowns.Length; i++)
            unknowns[i].Mixing.Begin(admission.Starts[i].Value, admission.Starts[i].Deviation);
        while (chain.Done < chain.Sweeps)
        {
            ReadOnlySpan<T> sweeps = chain.Advance();
            foreach (TargetLanes<T> target in targets)
                target.Add(sweeps, request.Known.Length);
            foreach ((int parameter, Mixing<T> mixing, _) in unknowns)
                mixing.Add(sweeps[parameter..], request.Known.Length);
        }
    }

    /// <summary>The mask of lanes whose chains are not to be trusted.</summary>
    private T Diagnose(T sampled)
    {
        T warned = 0;
        for (int i = 0; i < unknowns.Length && T.Any(sampled); i++)
        {
            (int parameter, Mixing<T> mixing, ChainWarnings warnings) = unknowns[i];
            (T acceptance, T rounded) = (chain.Acceptance(i), chain.Rounded(i));
            mixing.Finish();
            for (int lane = 0; lane < T.Count; lane++)
            {
                if (warnings.For(mixing.Diagnostics(lane, parameter, acceptance), Lane.Of(rounded, lane)) is not null)
                    warned |= Lane.Only<T>(lane);
            }
        }

        return warned;
    }

    private void Answer(int target, T sampled, T warned)
    {
        foreach ((int row, _, int loss, Decision decision, string? mismatch, _) in questions[target])
        {
            T carriers = double.PositiveInfinity;
            T value = decision.Rule == RuleKind.Moments ? targets[target].Estimate(decision, losses[loss], out carriers) : double.NaN;
            Warned[row] = mismatch is null ? warned | carriers < ChainWarnings.LeastCarriers : sampled;
            Values[row] = T.Choose(sampled & ~admission.Undefined[row] & Lane.IsFinite(value), value, double.NaN);
            Lowers[row] = Uppers[row] = double.NaN;
        }

        for (int lane = 0; lane < T.Count && draws is not null; lane++)
        {
            if (Lane.IsSet(sampled, lane))
                AnswerFromOrder(target, lane, draws);
        }
    }

    private void AnswerFromOrder(int target, int lane, TargetDraws kept)
    {
        targets[target].CopyLane(lane, kept.Values);
        (double lower, double upper) = interval is null ? (double.NaN, double.NaN) : interval.Of(kept.Values, ranges[target]);
        foreach ((int row, _, _, Decision decision, _, _) in questions[target])
        {
            (Lane.At(ref Lowers[row], lane), Lane.At(ref Uppers[row], lane)) = (lower, upper);
            if (decision.Rule != RuleKind.Moments && !Lane.IsSet(admission.Undefined[row], lane))
                Lane.At(ref Values[row], lane) = kept.Estimate(decision);
        }
    }
}
