using System.Diagnostics;
using EBayes.Files.Hosting;
using EBayes.Words;

namespace EBayes.Files.Studies.Folders;

/// <summary>Saves a shard as it runs: soon at first, so that a folder that cannot be written shows early, then every half minute.</summary>
/// <remarks>A save that fails ends nothing, since a full disk or a lost mount is often mended before the run is over.</remarks>
/// <param name="files">Where it is saved.</param>
/// <param name="snapshot">Gives the work so far.</param>
/// <param name="host">Where warnings go.</param>
internal sealed class CheckpointWriter(ShardFiles files, Func<Checkpoint> snapshot, IHost host)
{
    private const double LongestSeconds = 30;

    /// <summary>On a slow disk, the wait is at least this many times as long as a save.</summary>
    private const double WaitPerSave = 20;

    private const double LeastRetrySeconds = 1;
    private const double MostRetrySeconds = 600;

    private readonly Stopwatch sinceTried = Stopwatch.StartNew();
    private readonly Stopwatch sinceSaved = Stopwatch.StartNew();
    private double wait = 0.25;

    /// <summary>Why the last save failed; null if it did not.</summary>
    public string? Fault { get; private set; }

    public void SaveIfDue()
    {
        if (sinceTried.Elapsed.TotalSeconds < wait)
            return;
        sinceTried.Restart();
        bool wasFailing = Fault is not null;
        if (!TrySave(snapshot()) && !wasFailing)
            host.Warn($"{Sentence.End(Fault!)} The run goes on, and the checkpoint is tried again.");
        else if (wasFailing && Fault is null)
            host.Note("checkpoints are being written again.");
        wait = Math.Max(Math.Min(2 * wait, LongestSeconds), WaitPerSave * sinceTried.Elapsed.TotalSeconds);
    }

    /// <summary>The last save of a run, tried for as long as the unsaved work took, within limits, and briefly once stopped.</summary>
    public bool SaveLast(Checkpoint checkpoint, CancellationToken stop)
    {
        double patience = Math.Min(sinceSaved.Elapsed.TotalSeconds, MostRetrySeconds);
        for (var clock = Stopwatch.StartNew(); !TrySave(checkpoint); Thread.Sleep(250))
        {
            if (clock.Elapsed.TotalSeconds > Math.Max(LeastRetrySeconds, stop.IsCancellationRequested ? 0 : patience))
                return false;
        }

        return true;
    }

    public bool TrySave(Checkpoint checkpoint)
    {
        try
        {
            files.Write(checkpoint);
            sinceSaved.Restart();
            Fault = null;
        }
        catch (Exception exception) when (exception is EBayesException or IOException or UnauthorizedAccessException)
        {
            Fault = exception.Message;
        }

        return Fault is null;
    }
}
