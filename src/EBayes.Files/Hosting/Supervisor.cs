using EBayes.Running;

namespace EBayes.Files.Hosting;

/// <summary>Runs a study where its host can follow it and stop it.</summary>
internal class Supervisor(IProgress<double>? progress, CancellationToken stop) : IDisposable
{
    public CancellationToken Stop => stop;

    /// <summary>Runs to the end. Any watcher is called ten times a second.</summary>
    /// <exception cref="OperationCanceledException">The run was asked to stop.</exception>
    public virtual void Run(Runner runner, int? threads, Action? watch)
    {
        runner.Run(
            threads,
            () =>
            {
                progress?.Report(runner.Fraction);
                watch?.Invoke();
            },
            stop);
        progress?.Report(1);
    }

    public virtual void Dispose()
    {
    }
}
