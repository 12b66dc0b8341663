using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using EBayes.Studies;
using EBayes.Studies.Measuring;
using static System.FormattableString;

namespace EBayes.Running;

/// <summary>Runs the conditions of a study, once, on many threads. No result depends on their number or their timing.</summary>
/// <remarks>A thread that finds nothing to do in one condition goes on to the next, so none waits until the whole study ends.</remarks>
internal sealed class Runner
{
    /// <summary>Counts are summed in doubles, which hold every integer up to 9e15.</summary>
    public const long MostReplications = 1_000_000_000_000_000;

    public const int MostThreads = 4096;

    private const int WatchMilliseconds = 100;

    private readonly object gate = new();
    private readonly ConditionRun[] runs;
    private int firstUnfinished;
    private bool stopped;
    private ExceptionDispatchInfo? failure;

    /// <param name="simulations">The conditions.</param>
    /// <param name="replications">How many replications each has; with a precision, the most that it may have.</param>
    /// <param name="shard">The part of them to run.</param>
    /// <param name="precision">Where to stop early, tested after 1, 2, 4, … blocks.</param>
    public Runner(IReadOnlyList<Simulation> simulations, long replications, Shard shard, Precision? precision = null)
    {
        RequireReplications(replications);
        Debug.Assert(precision is null || shard == Shard.Whole, "A shard cannot know where a run to a precision stops.");
        runs = [.. simulations.Select((simulation, position) => new ConditionRun(simulation, replications, shard, position, precision))];
    }

    /// <summary>The share of the work that is done, counting each condition alike.</summary>
    public double Fraction
    {
        get
        {
            double sum = 0;
            lock (gate)
            {
                foreach (ConditionRun run in runs)
                    sum += run.Fraction;
            }

            return sum / runs.Length;
        }
    }

    public static void RequireReplications(long replications)
    {
        if (replications is < 1 or > MostReplications)
            throw new EBayesException(Invariant($"replications is {replications}, but it must be from 1 to {MostReplications:0e0}."));
    }

    /// <summary>Runs one condition to its end, on all cores unless told otherwise.</summary>
    public static StudyRow[] Run(Simulation simulation, long replications, int? threads = null, CancellationToken cancellation = default)
    {
        var runner = new Runner([simulation], replications, Shard.Whole);
        runner.Run(threads, watch: null, cancellation);
        return runner.Summarise(0);
    }

    /// <summary>Runs every block that is not yet done.</summary>
    /// <param name="threads">How many threads work; null for one on each core.</param>
    /// <param name="watch">
    /// Called on this thread ten times a second. With it, this thread does no blocks, so a cancellation does not wait for a slow one.
    /// </param>
    /// <param name="cancellation">Stops the run. What is done stays in <see cref="Snapshot"/>.</param>
    public void Run(int? threads, Action? watch, CancellationToken cancellation)
    {
        int count = threads ?? Environment.ProcessorCount;
        if (count is < 1 or > MostThreads)
            throw new EBayesException(Invariant($"threads is {count}, but it must be from 1 to {MostThreads}."));

        var helpers = new Thread[watch is null ? count - 1 : count];
        try
        {
            for (int i = 0; i < helpers.Length; i++)
                (helpers[i] = new(() => Work(cancellation)) { IsBackground = true, Name = "EBayes study" }).Start();
            if (watch is null)
                Work(cancellation);

            foreach (Thread helper in helpers)
            {
                while (!helper.Join(WatchMilliseconds) && !cancellation.IsCancellationRequested)
                    watch?.Invoke();
            }
        }
        finally
        {
            Stop();
        }

        failure?.Throw();
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>What is done so far in each condition. It may be taken at any moment.</summary>
    public PartialSum[][] Snapshot()
    {
        lock (gate)
            return [.. runs.Select(run => run.Copy())];
    }

    /// <summary>Takes in a <see cref="Snapshot"/> of the same study, or of one of its shards, before running.</summary>
    public void Restore(IReadOnlyList<PartialSum[]> snapshot)
    {
        for (int i = 0; i < runs.Length; i++)
            runs[i].Restore(snapshot[i]);
    }

    /// <summary>The rows of a condition, once all of it is done.</summary>
    public StudyRow[] Summarise(int condition) => runs[condition].IsFinished
        ? runs[condition].Summarise()
        : throw new InvalidOperationException("Part of a condition has no summary.");

    private void Work(CancellationToken cancellation)
    {
        try
        {
            Worker? worker = null;
            while (!cancellation.IsCancellationRequested && TryClaim(worker, out ConditionRun? run, out BlockRange node, out Tally? tally))
            {
                if (worker?.Run != run)
                    worker = new(run);
                worker.Sum(node, tally);
                lock (gate)
                {
                    run.Complete(node, tally);
                    Monitor.PulseAll(gate);
                }
            }
        }
        catch (Exception exception)
        {
            // Thrown on the caller's thread instead, since here it would end the process.
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            Stop();
        }
    }

    private bool TryClaim(
        Worker? worker, [NotNullWhen(true)] out ConditionRun? run, out BlockRange node, [NotNullWhen(true)] out Tally? tally)
    {
        lock (gate)
        {
            while (!stopped)
            {
                while (firstUnfinished < runs.Length && runs[firstUnfinished].IsFinished)
                    firstUnfinished++;
                if (firstUnfinished == runs.Length)
                    break;

                run = worker?.Run;
                if (run is not null && run.TryClaim(worker!.Appetite, out node, out tally))
                    return true;
                for (int i = firstUnfinished; i < runs.Length; i++)
                {
                    if ((run = runs[i]).TryClaim(1, out node, out tally))
                        return true;
                }

                // A block that is still running may fail a test of precision, and so bring more work.
                Monitor.Wait(gate);
            }
        }

        (run, node, tally) = (null, default, null);
        return false;
    }

    private void Stop()
    {
        lock (gate)
        {
            stopped = true;
            Monitor.PulseAll(gate);
        }
    }
}
