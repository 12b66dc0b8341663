using EBayes.Files.Compiling;
using EBayes.Files.Hosting;
using EBayes.Files.Reading.Sources;
using EBayes.Fitting;

namespace EBayes.Files.Studies.Settings;

/// <summary>All that defines a study: its file and its models, and whether it may take shortcuts.</summary>
internal sealed record StudySource(StudyFile File, IReadOnlyList<ModelSource> Models)
{
    private const int MostBytes = 1 << 20;

    /// <summary>Whether every sample is drawn in full, and analysed as real data are.</summary>
    public bool IsPlain { get; init; }

    /// <summary>Reads a study file, the models that it names relative to a folder, and any more.</summary>
    public static StudySource Read(Stream input, string name, string? folder, IEnumerable<string> moreModels)
    {
        var file = new StudyFile(name, ReadText(input, name));
        IEnumerable<ModelSource> models = file.Words("models")
            .Select(word => word.Read(model => ModelSource.Read(Path.Combine(folder ?? "", model.Replace('\\', '/')))))
            .Concat(moreModels.Select(ModelSource.Read));
        return new(file, [.. models.Select(model => model with { Text = model.Text.ReplaceLineEndings("\n") })]);
    }

    /// <summary>Compiles the models and checks the study.</summary>
    public Study Load(Catalogue catalogue, IHost host) => new(File, catalogue.With(Models, host), IsPlain);

    private static string ReadText(Stream input, string name)
    {
        byte[] buffer = GC.AllocateUninitializedArray<byte>(MostBytes + 1);
        ReadOnlySpan<byte> bytes = buffer.AsSpan(0, input.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        string text = FileKind.EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF');
        return text.Contains('\0') ? throw new EBayesException($"{name} is not text. A study file is TOML.")
            : bytes.Length > MostBytes ? throw new EBayesException($"{name} is over 1 MB, the limit for a study file.")
            : text;
    }
}
