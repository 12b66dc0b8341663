using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>The settings of a study file, checked for their keys and not yet for their meaning.</summary>
internal sealed class StudyFile
{
    private const int Format = 1;

    private static readonly string[] Keys =
    [
        "format", "distribution", "truth", "known", "plans", "replications", "seed", "methods", "priors", "losses", "hyperpriors",
        "models", "targets", "intervals", "level", "likelihood", "draws", "chains", "measures", "reference", "pairs", "precision",
        "regress", "by", "causes", "shared", "baseline", "at",
    ];

    private readonly OrderedDictionary<string, Setting> settings;

    /// <param name="name">What messages call the file.</param>
    /// <param name="text">Its TOML.</param>
    public StudyFile(string name, string text)
    {
        (Name, Text) = (name, text.ReplaceLineEndings("\n"));
        settings = new Toml(name).Parse(Text);

        // First, since a later format may have keys that this one lacks.
        if (this["format"] is { } format && format.Whole(1, int.MaxValue) != Format)
            throw format.Error($"this ebayes reads format {Format}. Install a later release.");
        foreach ((string key, Setting setting) in settings)
        {
            if (!Keys.Contains(key))
                throw setting.Error(Names.Unknown("key of a study", key, Keys).Message);
        }
    }

    public static string KeyList => Names.All(Keys);

    public string Name { get; }

    public string Text { get; }

    public Setting? this[string key] => settings.GetValueOrDefault(key);

    public Setting Require(string key, string example) =>
        this[key] ?? throw new EBayesException($"{Name}: the key {key} is missing. Add a line such as {key} = {example}");

    /// <summary>The words of a list, which is empty if the key is absent.</summary>
    public Word[] Words(string key) => Array.ConvertAll(this[key]?.Items() ?? [], item => item.Word());

    /// <summary>The first key whose value differs in another file, apart from those named; null if there is none.</summary>
    public string? FirstDifference(StudyFile other, params string[] ignored) =>
        Keys.Except(ignored).FirstOrDefault(key => this[key]?.Spelling != other[key]?.Spelling);
}
