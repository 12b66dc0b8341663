namespace EBayes.Requests;

/// <summary>How a caller follows and stops one long analysis. The default does neither.</summary>
/// <param name="Progress">Is told the share of the work that is done.</param>
/// <param name="Stop">Is looked at whenever the likelihood is.</param>
internal readonly record struct Watch(IProgress<double>? Progress, CancellationToken Stop)
{
    private double Start { get; init; }

    /// <summary>The share of the whole that lies outside this part.</summary>
    private double Rest { get; init; }

    /// <summary>The watch over one of some equal parts of this work.</summary>
    public Watch Part(int index, int count) => this with { Start = Start + (1 - Rest) * index / count, Rest = 1 - (1 - Rest) / count };

    /// <exception cref="OperationCanceledException">The caller has asked to stop.</exception>
    public void Report(double done)
    {
        Stop.ThrowIfCancellationRequested();
        Progress?.Report(Math.Min(1, Start + (1 - Rest) * done));
    }
}
