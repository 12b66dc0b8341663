using EBayes.Files.Storage;

namespace EBayes.Files.Compiling;

/// <summary>A user's C# file.</summary>
internal sealed record ModelSource(string Path, string Text)
{
    private const int MostCharacters = 4 << 20;

    public static ModelSource Read(string path)
    {
        using Stream stream = InputFile.Open(path);
        char[] buffer = GC.AllocateUninitializedArray<char>(MostCharacters + 1);
        using var reader = new StreamReader(stream, detectEncodingFromByteOrderMarks: true);
        string text = new(buffer, 0, reader.ReadBlock(buffer));
        return text.Length > MostCharacters ? throw new EBayesException($"{path} is over 4 MB, the limit for a model file.")
            : text.Contains('\0') ? throw new EBayesException($"{path} is not text. A model file is C# source.")
            : new(path, text);
    }
}
