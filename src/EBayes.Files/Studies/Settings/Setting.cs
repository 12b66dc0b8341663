using System.Globalization;
using EBayes.Files.Output;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>A value in a study file, which knows its place so that every error can name it.</summary>
/// <param name="File">The file's name in messages.</param>
/// <param name="Line">The line, from 1.</param>
/// <param name="Key">The dotted key, such as <c>truth.beta</c>.</param>
/// <param name="Value">A string, a long, a double, an array of settings, a table of them, or null for any other kind.</param>
internal sealed record Setting(string File, int Line, string Key, object? Value)
{
    /// <summary>The value in one spelling, whatever the file's layout.</summary>
    public string Spelling => Value switch
    {
        string text => $"\"{text}\"",
        Setting[] items => $"[{string.Join(", ", items.Select(item => item.Spelling))}]",
        OrderedDictionary<string, Setting> table =>
            $"{{ {string.Join(", ", table.Select(pair => $"{pair.Key} = {pair.Value.Spelling}"))} }}",
        _ => Convert.ToString(Value, CultureInfo.InvariantCulture) ?? "",
    };

    private string Place => $"{File}, line {Line}, {Key}";

    public EBayesException Error(string message) => Worded("").Error(message);

    /// <summary>A text that is blamed on this place if it is wrong.</summary>
    public Word Worded(string text) => new(text, Place);

    public Word Word() => Worded(Value as string ?? throw Expected("a word in quotes"));

    public Word NumberWord() => Worded(Figure.Exact(Number()));

    public double Number() => Value switch
    {
        long whole => whole,
        double number when double.IsFinite(number) => number,
        _ => throw Expected("a finite number"),
    };

    public double Fraction() => Number() is > 0 and < 1 and double number ? number : throw Expected("a number between 0 and 1");

    /// <summary>A whole number, which may be written as 1e6.</summary>
    public long Whole(long least, long most) =>
        (Value is long ? Worded(Spelling) : NumberWord()).Read(text => Phrase.Whole(text, least, most));

    /// <summary>The items of a list, none of them twice. A single value is a list of one.</summary>
    public Setting[] Items()
    {
        if (Value is not Setting[] items)
            return [this];

        HashSet<string> seen = [];
        Setting? repeat = items.FirstOrDefault(item => item.Value is not null && !seen.Add(item.Spelling));
        return repeat is null ? items : throw repeat.Error($"{repeat.Spelling} is listed twice. Remove one.");
    }

    public Setting[] SomeItems() => Items() is [_, ..] items ? items : throw Error("the list is empty. Give at least one value.");

    public OrderedDictionary<string, Setting> Table() =>
        Value as OrderedDictionary<string, Setting> ?? throw Expected($"a table by parameter, as in {Key} = {{ name = value }}");

    public EBayesException Expected(string what) => Error(Value is null ? $"expected {what}." : $"expected {what}, but found {Spelling}.");
}
