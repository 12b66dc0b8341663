namespace EBayes.Files.Reading.Sources;

/// <summary>The most that a data file may hold.</summary>
internal static class Limits
{
    public const long FileBytes = 4L << 30;

    /// <summary>Standard input and pipes are held in memory, since their start is read more than once.</summary>
    public const int PipedBytes = 1 << 30;

    /// <summary>A sheet of numbers packs about 10 to 1. One that packs so many times over may unpack only to the size below.</summary>
    public const int Packing = 100;

    public const long TightlyPackedBytes = 64 << 20;

    /// <summary>The size of a sheet, as Excel sets it.</summary>
    public const int SheetRows = 1 << 20, SheetColumns = 1 << 14;

    public const int LineLength = 1_000_000;

    public const int Rows = 50_000_000;

    /// <summary>Units in all. Sums of counts stay exact as doubles up to 2^53.</summary>
    public const long Units = 1_000_000_000_000_000;

    /// <summary>The rows from which a file's layout is worked out. A later row that contradicts them is an error.</summary>
    public const int SampleRows = 1000;

    /// <summary>Fewer rows are sampled where they are so long that these would hold more.</summary>
    public const int SampleCharacters = 2 * LineLength;
}
