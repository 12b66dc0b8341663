using System.Runtime.InteropServices;
using EBayes.Files.Hosting;
using EBayes.Running;

namespace EBayes.Cli.Output;

/// <summary>Runs a study where a user can watch it and stop it. Until it is disposed, no request to stop ends the process.</summary>
internal sealed class Foreground : Supervisor
{
    /// <summary>Ctrl-C, a scheduler's request to end, and a terminal that closes.</summary>
    private static readonly PosixSignal[] Signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];

    private readonly Terminal terminal;
    private readonly PosixSignalRegistration[] handlers;

    // The source is not disposed: a signal's handler may still be running when this object is, and it holds no timer.
    public Foreground(Terminal terminal)
        : this(terminal, new CancellationTokenSource())
    {
    }

    private Foreground(Terminal terminal, CancellationTokenSource stop)
        : base(progress: null, stop.Token)
    {
        this.terminal = terminal;
        handlers = Array.ConvertAll(Signals, kind => PosixSignalRegistration.Create(kind, signal =>
        {
            signal.Cancel = true;
            stop.Cancel();
        }));
    }

    public override void Run(Runner runner, int? threads, Action? watch)
    {
        using ProgressLine? line = terminal.ShowsProgress ? new(terminal.Error, runner.Fraction) : null;
        base.Run(runner, threads, (() => line?.Show(runner.Fraction)) + watch);
    }

    public override void Dispose()
    {
        Array.ForEach(handlers, handler => handler.Dispose());
        base.Dispose();
    }
}
