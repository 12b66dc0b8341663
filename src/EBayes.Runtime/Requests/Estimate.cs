namespace EBayes;

/// <summary>An estimate, or the reason why there is none.</summary>
public readonly struct Estimate
{
    private readonly double value;

    internal Estimate(double value, string? reason) => (this.value, Reason) = (value, reason);

    /// <summary>The estimate.</summary>
    /// <exception cref="InvalidOperationException">The estimate does not exist.</exception>
    public double Value => Reason is null ? value : throw new InvalidOperationException($"The estimate is undefined: {Reason}");

    /// <summary>Why the estimate does not exist; null if it does.</summary>
    public string? Reason { get; }
}
