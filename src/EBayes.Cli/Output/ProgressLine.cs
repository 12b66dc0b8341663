using System.Diagnostics;
using static System.FormattableString;

namespace EBayes.Cli.Output;

/// <summary>One line that is redrawn as a study goes on, and wiped at its end. A short study never shows it.</summary>
/// <param name="screen">The terminal.</param>
/// <param name="start">The share that was done before this run.</param>
internal sealed class ProgressLine(TextWriter screen, double start) : IDisposable
{
    private const int BarWidth = 30;
    private const double QuietSeconds = 0.5;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private string shown = "";

    public static string Describe(double fraction, double? secondsLeft)
    {
        string bar = new string('#', (int)(BarWidth * fraction)).PadRight(BarWidth, '.');
        return Invariant($"[{bar}] {Math.Floor(100 * fraction),3}%") + secondsLeft switch
        {
            null => "",
            < 100 => Invariant($", about {Math.Ceiling(secondsLeft.Value)} s left"),
            < 6000 => Invariant($", about {secondsLeft / 60:F0} min left"),
            _ => Invariant($", about {secondsLeft / 3600:F1} h left"),
        };
    }

    public void Show(double fraction)
    {
        double seconds = clock.Elapsed.TotalSeconds;
        if (seconds >= QuietSeconds)
            Draw(Describe(fraction, fraction > start ? seconds * (1 - fraction) / (fraction - start) : null));
    }

    public void Dispose() => Draw("");

    private void Draw(string line)
    {
        if (line != shown)
            screen.Write($"\r{line.PadRight(shown.Length)}\r");
        shown = line;
    }
}
