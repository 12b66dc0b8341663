using System.Globalization;
using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Layout;

/// <summary>A column as the first rows show it.</summary>
internal sealed class Column
{
    public Column(TableShape shape, List<Row> sound, int index)
    {
        (Index, Title) = (index, shape.NameOf(index));
        (Name, Unit) = (new ColumnName(Title), shape.UnitOf(index));
        Values = [.. sound.Select(row => row[index]).Where(cell => !Missing.Is(cell))];
        IsNumeric = 2 * sound.Count(row => row.IsNumber(index) && NumberFormat.IsNumber(row[index])) > Values.Count;
        Typed = [.. sound.Where(row => !row.StoredAsNumber.ElementAtOrDefault(index)).Select(row => row[index])];
        HasGaps = Values.Count < sound.Count;
    }

    public int Index { get; }

    public string Title { get; }

    public ColumnName Name { get; }

    /// <summary>What stands between the title and the data.</summary>
    public string Unit { get; }

    /// <summary>The cells that are not missing.</summary>
    public List<string> Values { get; }

    /// <summary>The cells that were written as text, and so show the file's decimal mark.</summary>
    public List<string> Typed { get; }

    public bool IsNumeric { get; }

    /// <summary>Whether some cell is missing.</summary>
    public bool HasGaps { get; }

    public bool HoldsDates => Values.Count == 0 || IsNumeric
        ? Name.IsDate && !HoldsTruthValues
        : 2 * Values.Count(cell => cell.Length > 5 && Duration.IsDate(cell)) > Values.Count;

    /// <summary>Whether it may hold dates that were saved as numbers, as 44621 or 20220301, and some unit has none.</summary>
    public bool HoldsDayNumbers => IsNumeric && LacksDates && Values.Exists(Dates.IsDayNumber)
        && Values.TrueForAll(cell => Dates.IsDayNumber(cell) || Dates.IsAbsent(cell));

    /// <summary>Whether, as a column of dates, it has none for some unit.</summary>
    public bool LacksDates => HasGaps || Values.Exists(cell => Dates.IsAbsent(cell));

    public bool HoldsDurations => !IsNumeric && Values.Exists(cell => cell.Contains(':') && Duration.ExceedsDay(cell));

    public bool HoldsShortCodes => Codes.Count <= Roles.MostCodes && Codes.All(code => code.Length <= 2);

    public bool HoldsTruthValues => Values.Count > 0 && Codes.All(StatusWords.IsTruthValue);

    /// <summary>Whether it says that some units came under observation late.</summary>
    public bool HoldsEntries => Name.IsEntry && IsNumeric && !Codes.SetEquals(["0"]) && !NumbersRows;

    /// <summary>Whether the values count the rows from the first, in order.</summary>
    public bool NumbersRowsInOrder => NumbersRows && Wholes.Zip(Wholes.Skip(1)).All(pair => pair.Second == pair.First + 1);

    /// <summary>The values of a column that <see cref="IsWhole"/>.</summary>
    public List<int> Wholes => field ??= Values.ConvertAll(value => int.Parse(Digits(value), CultureInfo.InvariantCulture));

    /// <summary>Whether 1 and TRUE mean a failure; null if that is not certain.</summary>
    public bool? TrueIsFailure => Units.TrueIsFailure(Unit) is { } stated && stated != Name.TrueIsFailure ? null : Name.TrueIsFailure;

    public bool HoldsNoText => IsNumeric || Values.Count == 0;

    public bool IsWhole => Values.Count > 0 && Values.TrueForAll(value => value.Length < 10 && Digits(value).All(char.IsAsciiDigit));

    /// <summary>Whether the values are a run of whole numbers, each once, in any order.</summary>
    public bool NumbersRows => Values.Count > 2 && IsWhole
        && Wholes.ToHashSet() is var numbers
        && numbers.Count == Values.Count && numbers.Max() - numbers.Min() == Values.Count - 1;

    /// <summary>The distinct values, as status codes.</summary>
    public HashSet<string> Codes => field ??= [.. Values.Distinct().Select(value => StatusWords.Normalise(value))];

    /// <summary>The column as a message names it.</summary>
    public string Label => Title.Length == 0 ? $"column {Index + 1}" : $"column {Remarks.Quote(Title)}";

    /// <summary>The column as a flag's value.</summary>
    public string Argument =>
        Title.Length > 0 && Title.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '_') ? Title : $"{Index + 1}";

    /// <summary>Whether a column that <see cref="IsWhole"/> is above the time in some row.</summary>
    public bool Exceeds(Column time) => !HasGaps && !time.HasGaps
        && Wholes.Zip(time.Values).Any(pair => NumberFormat.Point.TryParseTime(pair.Second, out double exit, out _) && pair.First > exit);

    /// <summary>A whole number without the .0 that a column of floating-point numbers gives it.</summary>
    private static string Digits(string value) => value is [_, .., '.', '0'] ? value[..^2] : value;
}
