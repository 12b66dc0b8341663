using EBayes.Cli.Reading.Cells;

namespace EBayes.Cli.Reading.Layout;

/// <summary>A column as the first rows show it.</summary>
internal sealed class Column
{
    public Column(TableShape shape, int index)
    {
        (Index, Title) = (index, shape.NameOf(index));
        Name = new ColumnName(Title);
        Values = [.. shape.Data.Select(row => row[index]).Where(cell => !Missing.Is(cell))];
        HasBlanks = shape.Data.Any(row => row.Numbers > 0 && row[index].Length == 0);
        IsNumeric = 2 * shape.Data.Count(row => row.IsNumber(index)) > Values.Count;
    }

    public int Index { get; }

    public string Title { get; }

    public ColumnName Name { get; }

    /// <summary>The cells that are not missing.</summary>
    public List<string> Values { get; }

    public bool HasBlanks { get; }

    public bool IsNumeric { get; }

    /// <summary>Whether the values are 1, 2, 3, … or 0, 1, 2, ….</summary>
    public bool NumbersRows => Values.Count > 2 && Values[0] is "0" or "1"
        && Values.Select((value, i) => value == $"{i + (Values[0] == "1" ? 1 : 0)}").All(counts => counts);

    /// <summary>The distinct values, as status codes.</summary>
    public HashSet<string> Codes => field ??= [.. Values.Distinct().Select(value => StatusWords.Normalise(value))];

    /// <summary>The column as a message names it.</summary>
    public string Label => Title.Length == 0 ? $"column {Index + 1}" : $"column {Remarks.Quote(Title)}";

    /// <summary>The column as a flag's value.</summary>
    public string Argument => Title.Length > 0 && Title.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '_') ? Title : $"{Index + 1}";
}
