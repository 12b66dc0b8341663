using System.Runtime.InteropServices;
using EBayes.Cli.Output;
using EBayes.Running;

namespace EBayes.Cli.Studies.Running;

/// <summary>Runs a study where a user can watch it and stop it. Until it is disposed, no request to stop ends the process.</summary>
internal sealed class Foreground : IDisposable
{
    private static readonly PosixSignal[] Signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];

    private readonly Terminal terminal;
    private readonly PosixSignalRegistration[] handlers;

    public Foreground(Terminal terminal)
    {
        // Not disposed: a signal's handler may still be running when this object is, and it holds no timer.
        var stop = new CancellationTokenSource();
        (this.terminal, Stop) = (terminal, stop.Token);
        handlers = Array.ConvertAll(Signals, kind => PosixSignalRegistration.Create(kind, signal =>
        {
            signal.Cancel = true;
            stop.Cancel();
        }));
    }

    /// <summary>Cancelled when Ctrl-C is pressed, the terminal closes, or a scheduler asks the process to end.</summary>
    public CancellationToken Stop { get; }

    /// <inheritdoc cref="Run(Runner, int?, Action?)"/>
    public static void Run(Runner runner, int? threads, Terminal terminal)
    {
        using var foreground = new Foreground(terminal);
        foreground.Run(runner, threads, watch: null);
    }

    /// <summary>Runs to the end. Any watcher is called ten times a second.</summary>
    /// <exception cref="OperationCanceledException">The run was asked to stop.</exception>
    public void Run(Runner runner, int? threads, Action? watch)
    {
        using ProgressLine? progress = terminal.ShowsProgress ? new(terminal.Error, runner.Fraction) : null;
        runner.Run(
            threads,
            () =>
            {
                progress?.Show(runner.Fraction);
                watch?.Invoke();
            },
            Stop);
    }

    public void Dispose() => Array.ForEach(handlers, handler => handler.Dispose());
}
