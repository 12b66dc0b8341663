using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Likelihoods;
using EBayes.Targets;

namespace EBayes.Mcmc.Summaries;

/// <summary>One target along a chain in each lane. It keeps the draws only if an interval or a loss needs their order.</summary>
internal sealed class TargetLanes<T> where T : struct, IReal<T>
{
    private readonly TargetFunction function;
    private readonly RunningMoment<T>[] moments;
    private readonly bool needsLogs;
    private readonly T[] values;
    private readonly T[] logs;
    private readonly T[] means;
    private readonly T[] logMeans;
    private readonly bool keepsDraws;
    private int stored;

    public TargetLanes(TargetFunction function, Decision[] decisions, int blockSweeps, int keptDraws)
    {
        this.function = function;
        moments = [.. decisions.SelectMany(decision => decision.Moments).Distinct().Select(moment => new RunningMoment<T>(moment))];
        needsLogs = moments.Any(moment => moment.NeedsLogs);
        keepsDraws = keptDraws > 0;
        (values, logs) = (new T[Math.Max(blockSweeps, keptDraws)], new T[blockSweeps]);
        int most = decisions.Max(decision => decision.Moments.Length);
        (means, logMeans) = (new T[most], new T[most]);
    }

    public void Clear()
    {
        stored = 0;
        foreach (RunningMoment<T> moment in moments)
            moment.Clear();
    }

    /// <summary>Adds some sweeps, each of which holds this many parameters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<T> sweeps, int parameters)
    {
        Span<T> added = values.AsSpan(stored, sweeps.Length / parameters);
        for (int i = 0; i < added.Length; i++)
            added[i] = function.Values(sweeps.Slice(i * parameters, parameters));
        for (int i = 0; i < added.Length && needsLogs; i++)
            logs[i] = function.LogValues(sweeps.Slice(i * parameters, parameters));
        foreach (RunningMoment<T> moment in moments)
            moment.Add(added, logs);
        stored += keepsDraws ? added.Length : 0;
    }

    /// <summary>The estimate of a rule in moments.</summary>
    /// <param name="decision">The rule.</param>
    /// <param name="kernel">Its formula.</param>
    /// <param name="carriers">The least of its moments' sums in units of their greatest terms.</param>
    public T Estimate(Decision decision, LossKernel<T> kernel, out T carriers)
    {
        carriers = double.PositiveInfinity;
        int count = decision.Moments.Length;
        foreach (RunningMoment<T> moment in moments)
        {
            for (int i = 0; i < count; i++)
            {
                if (decision.Moments[i] == moment.Moment)
                    (means[i], logMeans[i], carriers) = (moment.Value, moment.Log, T.Min(carriers, moment.Carriers));
            }
        }

        return kernel.Rule(means.AsSpan(0, count), logMeans.AsSpan(0, count), decision.Loss.Constants);
    }

    public void CopyLane(int lane, Span<double> into)
    {
        for (int i = 0; i < into.Length; i++)
            into[i] = Lane.At(ref values[i], lane);
    }
}
