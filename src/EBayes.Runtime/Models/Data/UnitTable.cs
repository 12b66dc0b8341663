namespace EBayes.Data;

/// <summary>What is known of units besides their times. An observation's pattern is its row here. It never changes.</summary>
/// <remarks>An array may be longer than the table.</remarks>
/// <param name="Rows">The number of rows.</param>
/// <param name="Variables">The stresses, groups and causes.</param>
internal sealed record UnitTable(int Rows, IReadOnlyList<Variable> Variables)
{
    /// <summary>The time from which each row was watched, −∞ if from the start; null if all were.</summary>
    public double[]? Entries { get; init; }

    /// <summary>The time up to which each row's failure could have been seen, ∞ if any could; null if all could.</summary>
    public double[]? Cutoffs { get; init; }

    /// <summary>The factor of each row's term in the log-likelihood, above 0; null if all are 1.</summary>
    public double[]? Weights { get; init; }

    /// <summary>Where a row came from, to begin a message, as in "lives.csv, line 14".</summary>
    public Func<int, string> Place { get; init; } = row => FormattableString.Invariant($"row {row + 1}");

    /// <summary>Whether entries, cutoffs or weights set the likelihood apart from that of a plain sample.</summary>
    public bool AltersLikelihood => Entries is not null || Cutoffs is not null || Weights is not null;
}
