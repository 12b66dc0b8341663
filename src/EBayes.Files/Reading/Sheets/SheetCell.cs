namespace EBayes.Files.Reading.Sheets;

/// <summary>A cell as text, so that one set of rules reads every kind of file, with what the text does not show.</summary>
internal readonly record struct SheetCell(int Column, string Text, CellTraits Traits = CellTraits.None)
{
    /// <summary>What the cell's format shows beside the number, such as a unit or a star; null if nothing.</summary>
    public string? Beside { get; init; }

    /// <summary>Stands for every error, whatever its name in the language and version that saved it.</summary>
    public static SheetCell Error(int column) => new(column, "#N/A");

    public bool Is(CellTraits traits) => (Traits & traits) != 0;
}

[Flags]
internal enum CellTraits
{
    None = 0,

    /// <summary>Stored as a number, so that its decimal mark is not the user's.</summary>
    Number = 1,

    /// <summary>An elapsed time, given in hours.</summary>
    Duration = 2,

    /// <summary>Censored by a mark that only its format shows.</summary>
    MarkedByFormat = 4,

    /// <summary>A formula with no stored value. Its text is 0, so that its column still counts as one of numbers.</summary>
    Uncalculated = 8,

    /// <summary>A formula that holds 0 in a workbook that asks to be calculated when it is opened.</summary>
    Provisional = 16,

    /// <summary>A formula that sums up its own column.</summary>
    Summary = 32,

    /// <summary>The first of several merged cells in a column.</summary>
    Merged = 64,

    /// <summary>Empty in the file, and given the value of the cell with which it is merged.</summary>
    Repeated = 128,

    /// <summary>Under a day, in the format of a time of day, and given as 06:00:00.</summary>
    Clock = 256,
}
