using System.Text.Json;
using EBayes.Files.Output;
using EBayes.Words;

namespace EBayes.Cli.Reproducing;

/// <summary>A paper's files, which the tool carries: its description, its studies and the figures that it prints.</summary>
/// <param name="Word">The name of its folder.</param>
/// <param name="Read">Gives the text of one of its files.</param>
internal sealed record Paper(string Word, Func<string, string> Read)
{
    private const string Description = "paper.json";

    public static IReadOnlyList<string> Words { get; } =
        [.. Resources().Where(path => path is [_, Description]).Select(path => path[0]).Order(StringComparer.Ordinal)];

    public string Citation => Json.Text("citation")!;

    public IEnumerable<JsonElement> Tables => Json.Items("tables");

    public IEnumerable<string> Studies =>
        Resources().Where(path => path[0] == Word && path[^1].EndsWith(".toml", StringComparison.Ordinal)).Select(path => path[^1]);

    private JsonElement Json => JsonElement.Parse(Read(Description));

    public static Paper Named(string name)
    {
        string word = Words.FirstOrDefault(known => Names.Match(known, name))
            ?? throw Names.Unknown("paper", name, Words, "ebayes reproduce --help");
        return new Paper(word, file => Resource(word, file));
    }

    /// <summary>The text of a data file that papers share.</summary>
    public static string Data(string file) => Resource("data", file);

    private static IEnumerable<string[]> Resources() =>
        typeof(Paper).Assembly.GetManifestResourceNames().Select(name => name.Split('/', '\\'));

    private static string Resource(string folder, string file)
    {
        string name = typeof(Paper).Assembly.GetManifestResourceNames().Single(each => each.Replace('\\', '/') == $"{folder}/{file}");
        using StreamReader reader = new(typeof(Paper).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
