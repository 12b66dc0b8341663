using System.Diagnostics;

namespace EBayes.Cli.Studies.Folders;

/// <summary>Saves soon at first, so that a folder that cannot be written shows early, and then every half minute.</summary>
internal sealed class CheckpointClock(Action save)
{
    private const double LongestSeconds = 30;

    /// <summary>On a slow disk, the wait is at least this many times as long as a save.</summary>
    private const double WaitPerSave = 20;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double wait = 0.25;

    public void SaveIfDue()
    {
        if (clock.Elapsed.TotalSeconds < wait)
            return;
        clock.Restart();
        save();
        wait = Math.Max(Math.Min(2 * wait, LongestSeconds), WaitPerSave * clock.Elapsed.TotalSeconds);
    }
}
