using EBayes.Files.Reading.Cells;
using EBayes.Fitting;

namespace EBayes.Files;

/// <summary>What the reader should not have to guess. A column is a name, or a number from 1, or "none" to use no such column.</summary>
public sealed record ReadingOptions
{
    /// <summary>The column of times.</summary>
    public string? Time { get; init; }

    /// <summary>The column that says which units failed.</summary>
    public string? Status { get; init; }

    /// <summary>The column that counts each row's units.</summary>
    public string? Count { get; init; }

    /// <summary>The column of units withdrawn at each failure.</summary>
    public string? Removed { get; init; }

    /// <summary>The column of intervals' lower bounds.</summary>
    public string? Lower { get; init; }

    /// <summary>The column of intervals' upper bounds.</summary>
    public string? Upper { get; init; }

    /// <summary>The column of dates at which units went into service. The times are then days.</summary>
    public string? Start { get; init; }

    /// <summary>The column of dates at which units failed or were withdrawn. A unit with none is running at <see cref="AsOf"/>.</summary>
    public string? End { get; init; }

    /// <summary>The day up to which the dates reach.</summary>
    public DateTime? AsOf { get; init; }

    /// <summary>Whether 01/02/2023 is 1 February, where no date in the file shows the order.</summary>
    public bool? IsDayFirst { get; init; }

    /// <summary>Whether a return in a warranty chart failed at the end of its period, and not at some time within it.</summary>
    public bool? AreReturnsExact { get; init; }

    /// <summary>The column of ages at which units came under observation. One named "entry" is taken unless this is "none".</summary>
    public string? Entry { get; init; }

    /// <summary>The column of times up to which each failure could have been seen, where no later one is in the file.</summary>
    public string? Cutoff { get; init; }

    /// <summary>The column by which each row's term in the log-likelihood is multiplied.</summary>
    public string? Weight { get; init; }

    /// <summary>The column of the causes of failure. It is the status too, if the file has no other.</summary>
    public string? Cause { get; init; }

    /// <summary>Columns to keep for a model: as numbers, or as levels if they hold text. A row that lacks one is left out.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Columns to keep as levels, spelt as in the file, even if they hold numbers.</summary>
    public IReadOnlyList<string> Factors { get; init; } = [];

    /// <summary>The status codes that mean a failure.</summary>
    public IReadOnlyList<string> Failed { get; init; } = [];

    /// <summary>Whether a unit that is marked as censored had already failed, and was not still running.</summary>
    public bool? IsLeftCensored { get; init; }

    /// <summary>A point or a comma, where 1,234 could be read either way.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Whether a row that starts with #, % or // is a comment, where it could be data.</summary>
    public bool? HasComments { get; init; }

    /// <summary>The sheet of a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The number of units on test, where the file lists only the failures and the rest outlived the last.</summary>
    public long? Units { get; init; }

    /// <summary>That the times are successive records: "upper" or "lower", or for k-records as in "upper:3".</summary>
    public string? Records { get; init; }

    /// <summary>The units in each group, where the file counts groups and a time is a group's first failure.</summary>
    public int? FirstFailure { get; init; }

    /// <summary>The units in each set, where a time is that of the one with the <see cref="Rank"/> in its set.</summary>
    public int? RankedSet { get; init; }

    /// <summary>The column of ranks in a ranked-set sample, from 1 for the smallest. Unless given, it is the one named "rank".</summary>
    public string? Rank { get; init; }

    /// <summary>Whether to take the natural logarithm of every time.</summary>
    public bool Log { get; init; }

    /// <summary>These options, with the columns that a model reads added to theirs.</summary>
    /// <exception cref="EBayesException">A formula is malformed, or a covariate is none of the distribution's.</exception>
    public ReadingOptions For(Distribution distribution, FitOptions model)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        ArgumentNullException.ThrowIfNull(model);
        (string[] columns, string[] factors, string? cause) = model.Columns(distribution);
        return this with
        {
            Columns = [.. Columns.Union(columns).Except(factors)],
            Factors = [.. Factors.Union(factors)],
            Cause = cause ?? Cause,
        };
    }

    internal Fate? Censored => IsLeftCensored is { } isLeft ? isLeft ? Fate.FailedBefore : Fate.Running : null;

    /// <summary>The columns that the user has chosen.</summary>
    internal IEnumerable<string> NamedColumns =>
        new[] { Time, Status, Count, Removed, Lower, Upper, Start, End, Entry, Cutoff, Weight, Cause, Rank }
            .Concat(Columns).Concat(Factors).OfType<string>();
}
