using System.Runtime.InteropServices;
using EBayes.Cli.Output;
using EBayes.Running;

namespace EBayes.Cli.Studies.Running;

/// <summary>Runs a study where a user can watch it and stop it.</summary>
internal static class Foreground
{
    /// <summary>Runs to the end, calling <paramref name="watch"/> ten times a second.</summary>
    /// <exception cref="OperationCanceledException">Ctrl-C was pressed, or a scheduler asked the process to end.</exception>
    public static void Run(Runner runner, int? threads, Terminal terminal, Action? watch = null)
    {
        // Not disposed: a signal's handler may still be running when this method ends, and it holds no timer.
        var stop = new CancellationTokenSource();
        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        using ProgressLine? progress = terminal.ShowsProgress ? new(terminal.Error, runner.Fraction) : null;
        runner.Run(
            threads,
            () =>
            {
                progress?.Show(runner.Fraction);
                watch?.Invoke();
            },
            stop.Token);
    }
}
