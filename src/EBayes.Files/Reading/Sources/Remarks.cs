using EBayes.Words;

namespace EBayes.Files.Reading.Sources;

/// <summary>Collects what a user should be told about one file, and words its errors.</summary>
/// <param name="file">The file's name, with the sheet's if it is a workbook.</param>
/// <param name="lineWord">"line", or "row" in a workbook.</param>
internal sealed class Remarks(string file, string lineWord = "line")
{
    private const int MostNamed = 20;
    private const int LongestQuoted = 60;
    private readonly Dictionary<string, (List<int> First, int Count)> repeated = [];
    private readonly List<string> general = [];

    public string File => file;

    /// <summary>How the file was read, a sentence at a time.</summary>
    public List<string> Echo { get; } = [];

    public IEnumerable<string> Warnings =>
        general.Concat(repeated.Select(each => $"{Place(each.Value.First, each.Value.Count)}: {each.Key}"));

    public static string Quote(ReadOnlySpan<char> text) => text.Length <= LongestQuoted ? $"'{text}'" : $"'{text[..LongestQuoted]}…'";

    public string Line(int line) => $"{lineWord} {line}";

    public void Warn(string warning) => general.Add($"{file}: {warning}");

    /// <summary>Warns about a line. The lines that share a warning are named together.</summary>
    public void Warn(int line, string warning)
    {
        (List<int> first, int count) = repeated.TryGetValue(warning, out var earlier) ? earlier : ([], 0);
        if (count < MostNamed)
            first.Add(line);
        repeated[warning] = (first, count + 1);
    }

    public EBayesException Error(string message) => new($"{file}: {message}");

    public EBayesException Error(int line, string message) => new($"{file}, {Line(line)}: {message}");

    private string Place(List<int> lines, int count) =>
        $"{file}, {string.Join(", ", lines.Select(Line))}{(count > lines.Count ? $" and {Figure.Count(count - lines.Count)} more" : "")}";
}
