using EBayes.Files.Reading.Cells;

namespace EBayes.Files.Reading.Layout;

/// <summary>A column that a model asks for.</summary>
/// <param name="Name">The name by which it asks.</param>
/// <param name="Column">The column of that name.</param>
internal sealed record KeptColumn(string Name, Column Column)
{
    /// <summary>Numbers among words are levels too if there are only so many of them, as in 0, 10, 20 and "control".</summary>
    private const int FewNumbers = 10;

    /// <summary>Whether every value must be a number.</summary>
    public bool IsNumbers { get; init; }

    public bool IsFactor { get; init; }

    public bool IsCause { get; init; }

    public string Role => IsCause ? "causes" : IsFactor ? "levels" : "numbers";

    /// <summary>Numbers, unless the column holds more text than slips of the pen would explain.</summary>
    public static KeptColumn ByValues(string name, Column column, bool isFactor)
    {
        ILookup<bool, string> isNumber = column.Values.ToLookup(cell => NumberFormat.IsNumber(cell));
        (int words, int numbers) = (isNumber[false].Count(), isNumber[true].Count());
        bool isText = words > numbers || (isNumber[true].Distinct().Count() <= FewNumbers
            && 10 * words > numbers && words >= 2 * isNumber[false].Distinct().Count());
        return new(name, column) { IsNumbers = !isText, IsFactor = isFactor || isText };
    }
}
