namespace EBayes.Files.Reading.Cells;

/// <summary>What a row says became of its units at its time.</summary>
internal enum Fate
{
    Failed,

    /// <summary>Right-censored.</summary>
    Running,

    /// <summary>Left-censored.</summary>
    FailedBefore,

    /// <summary>Interval-censored, which only a row with two bounds can be.</summary>
    FailedBetween,
}
