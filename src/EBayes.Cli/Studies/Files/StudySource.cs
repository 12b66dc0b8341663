using EBayes.Cli.Files;
using EBayes.Cli.Models;
using EBayes.Cli.Output;
using EBayes.Cli.Reading.Files;
using EBayes.Cli.Words;

namespace EBayes.Cli.Studies.Files;

/// <summary>All the text that defines a study: its file and its models.</summary>
internal sealed record StudySource(StudyFile File, IReadOnlyList<ModelSource> Models)
{
    private const int MostBytes = 1 << 20;

    /// <summary>Reads a study file, the models that it names relative to itself, and any more.</summary>
    public static StudySource Read(string path, IEnumerable<string> moreModels, Terminal terminal)
    {
        var file = new StudyFile(InputFile.NameOf(path), ReadText(path, terminal));
        string folder = Path.GetDirectoryName(path) ?? "";
        IEnumerable<ModelSource> models = file.Words("models")
            .Select(word => word.Read(name => ModelSource.Read(Path.Combine(folder, name.Replace('\\', '/')))))
            .Concat(moreModels.Select(ModelSource.Read));
        return new(file, [.. models.Select(model => model with { Text = model.Text.ReplaceLineEndings("\n") })]);
    }

    /// <summary>Compiles the models and checks the study.</summary>
    public Study Load(Terminal terminal) => new(File, Catalogue.Load(Models, terminal));

    private static string ReadText(string path, Terminal terminal)
    {
        using Stream stream = InputFile.Open(path, terminal);
        byte[] buffer = GC.AllocateUninitializedArray<byte>(MostBytes + 1);
        ReadOnlySpan<byte> bytes = buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        string text = FileKind.EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF');
        return text.Contains('\0') ? throw new EBayesException($"{InputFile.NameOf(path)} is not text. A study file is TOML.")
            : bytes.Length > MostBytes ? throw new EBayesException($"{InputFile.NameOf(path)} is over 1 MB, the limit for a study file.")
            : text;
    }
}
