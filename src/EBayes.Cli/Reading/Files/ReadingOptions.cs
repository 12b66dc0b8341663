using EBayes.Cli.Reading.Cells;

namespace EBayes.Cli.Reading.Files;

/// <summary>What a user says about a data file. A column is a name, or a number from 1, or "none" to use no such column.</summary>
internal sealed record ReadingOptions(string Path)
{
    public string? Time { get; init; }

    public string? Status { get; init; }

    public string? Count { get; init; }

    public string? Removed { get; init; }

    public string? Lower { get; init; }

    public string? Upper { get; init; }

    /// <summary>The status codes that mean a failure.</summary>
    public IReadOnlyList<string> Failed { get; init; } = [];

    /// <summary>What became of a unit that is marked as censored.</summary>
    public Fate? Censored { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>Whether a row that starts with #, % or // is a comment; null if the user has not said.</summary>
    public bool? HasComments { get; init; }

    public string? Sheet { get; init; }

    /// <summary>The number of units on test, where the file lists only the failures.</summary>
    public long? Units { get; init; }

    /// <summary>Whether to take the logarithm of every time.</summary>
    public bool Log { get; init; }

    /// <summary>The columns that the user has chosen.</summary>
    public IEnumerable<string> NamedColumns => new[] { Time, Status, Count, Removed, Lower, Upper }.OfType<string>();
}
