using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Priors;
using EBayes.Requests;
using EBayes.Streams;

namespace EBayes.Mcmc.Sampling;

/// <summary>Metropolis within Gibbs, with a replication in each lane. A sweep gives each unknown one normal proposal in turn.</summary>
internal sealed class Chain<T> where T : struct, IReal<T>
{
    /// <summary>The sweeps whose random numbers are drawn together, in a loop that need not wait for the chain.</summary>
    public const int BlockSweeps = 64;

    private readonly double[] known;
    private readonly Unknown[] unknowns;
    private readonly T[] point;
    private readonly T[] scales;
    private readonly T[] normals;
    private readonly T[] thresholds;
    private readonly T[] block;
    private ChainLikelihood<T>? likelihood;
    private RandomStream<T> stream;
    private T logLikelihood;

    public Chain(Request request)
    {
        (known, Sweeps) = (request.Known, request.Draws);
        unknowns = [.. request.CreatePosterior().Priors.Select(prior => new Unknown(prior))];
        (point, scales) = (new T[known.Length], new T[known.Length]);
        (normals, thresholds) = (new T[BlockSweeps * unknowns.Length], new T[BlockSweeps * unknowns.Length]);
        block = new T[BlockSweeps * known.Length];
    }

    public int Sweeps { get; }

    public int BurnIn => Sweeps / 10;

    public int Kept => Sweeps - BurnIn;

    /// <summary>The sweeps made so far.</summary>
    public int Done { get; private set; }

    /// <summary>The share of an unknown's proposals that were accepted after the burn-in.</summary>
    public T Acceptance(int unknown) => unknowns[unknown].Accepted / Kept;

    /// <summary>The share of an unknown's proposals on the unconstrained scale that a double rounds to an end of its range.</summary>
    public T Rounded(int unknown) => unknowns[unknown].Rounded / Sweeps;

    /// <summary>Sets the chains at their start, and gives the mask of lanes in which the posterior has density there.</summary>
    /// <param name="samples">The likelihood.</param>
    /// <param name="start">How each unknown begins.</param>
    /// <param name="key">The key of the fit or of the study's plan.</param>
    /// <param name="firstReplication">The replication in the first lane.</param>
    public T Begin(ChainLikelihood<T> samples, ReadOnlySpan<Departure<T>> start, StreamKey key, long firstReplication)
    {
        (likelihood, stream, Done) = (samples, new(key.Substream("mcmc"), firstReplication), 0);
        for (int i = 0; i < known.Length; i++)
            point[i] = known[i];

        T usable = ~(T)0;
        for (int i = 0; i < unknowns.Length; i++)
        {
            Unknown unknown = unknowns[i];
            (point[unknown.Index], scales[unknown.Index]) = (start[i].Value, start[i].Deviation);
            unknown.Begin(start[i]);
            usable &= unknown.Allows(start[i].Value) & Lane.IsFinite(unknown.LogPrior);
        }

        logLikelihood = samples.Begin(point, scales);
        return usable & Lane.IsFinite(logLikelihood);
    }

    /// <summary>Makes the next few sweeps, all of the burn-in or all after it, and gives all the parameters after each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<T> Advance()
    {
        bool counts = Done >= BurnIn;
        int sweeps = Math.Min(BlockSweeps, (counts ? Sweeps : BurnIn) - Done);
        DrawBlock();
        int step = 0, stored = 0;
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            foreach (Unknown unknown in unknowns)
            {
                unknown.Accepted += Step(unknown, step) & (counts ? 1.0 : 0.0);
                step++;
            }

            foreach (T value in point)
                block[stored++] = value;
        }

        Done += sweeps;
        return block.AsSpan(0, stored);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Step(Unknown unknown, int step)
    {
        ref T slot = ref point[unknown.Index];
        T current = slot;
        T proposal = T.MultiplyAdd(scales[unknown.Index], normals[step], current);
        T threshold = thresholds[step];
        if (unknown.HasFreeSteps)
            (proposal, threshold) = unknown.ProposeFreely(current, normals[step], proposal, threshold);

        // A proposal outside the support is rejected, and the kernels are shown the current value in its place.
        T inside = unknown.Allows(proposal);
        slot = proposal = T.Choose(inside, proposal, current);
        T logPrior = unknown.LogPriorAt(proposal);
        T proposed = likelihood!.Propose(unknown.Index, point);

        T gain = proposed - (logLikelihood + (unknown.LogPrior - logPrior));
        T accepted = inside & gain > threshold & gain < double.PositiveInfinity;
        slot = T.Choose(accepted, proposal, current);
        unknown.LogPrior = T.Choose(accepted, logPrior, unknown.LogPrior);
        logLikelihood = T.Choose(accepted, proposed, logLikelihood);
        likelihood.Accept(accepted);
        return accepted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void DrawBlock()
    {
        RandomStream<T> random = stream;
        for (int i = 0; i < normals.Length; i += 2)
            random.NextNormals(out normals[i], out normals[i + 1]);
        foreach (ref T threshold in thresholds.AsSpan())
            threshold = -random.NextExponential();
        stream = random;
    }

    private sealed class Unknown(MarginalPrior prior)
    {
        private readonly Bounds bounds = prior.Bounds;
        private T freeStep;

        public int Index { get; } = prior.Parameter;

        public T LogPrior { get; set; }

        public T Accepted { get; set; }

        public T Rounded { get; private set; }

        public bool HasFreeSteps { get; private set; }

        public void Begin(Departure<T> start)
        {
            (LogPrior, Accepted, Rounded) = (LogPriorAt(start.Value), 0, 0);
            (freeStep, HasFreeSteps) = (start.FreeStep, T.Any(start.FreeStep > 0));
        }

        /// <summary>Replaces the proposal in the lanes that step on the unconstrained scale. The Jacobian moves their threshold.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public (T Proposal, T Threshold) ProposeFreely(T current, T normal, T proposal, T threshold)
        {
            T isFree = freeStep > 0;
            T from = bounds.ToFree(current);
            T to = T.MultiplyAdd(freeStep, normal, from);
            T moved = bounds.FromFree(to);
            Rounded += isFree & (moved <= bounds.Lower | moved >= bounds.Upper) & 1;
            return (T.Choose(isFree, moved, proposal), threshold - (bounds.LogJacobian(to) - bounds.LogJacobian(from) & isFree));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Allows(T value) => value > bounds.Lower & value < bounds.Upper;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T LogPriorAt(T value) => prior.LogDensity(value);
    }
}
