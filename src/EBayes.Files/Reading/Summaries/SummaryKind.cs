namespace EBayes.Files.Reading.Summaries;

/// <summary>What a label says that its row gives.</summary>
internal enum SummaryKind
{
    None,
    Total,
    Mean,

    /// <summary>One whose name is no unit's, such as MTTF or Std Dev, so that its value need not be checked.</summary>
    Technical,

    // The names from here on are also those of people, places and grades.
    Maximum,
    Minimum,
    Count,
    Range,
    Deviation,
}
