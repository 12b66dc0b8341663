using System.Runtime.InteropServices;
using System.Text.Json;
using EBayes.Files.Output;
using EBayes.Files.Storage;

namespace EBayes.Files.Studies.Folders;

/// <summary>A file of a result folder: JSON with a format version and a checksum of its content, written whole or not at all.</summary>
internal sealed record SealedFile(JsonElement Content, string Sha256)
{
    private const int Format = 1;

    public static void Write(string path, Action<Utf8JsonWriter> writeFields, bool replace = true)
    {
        string content = JsonOutput.Object(writeFields);
        string text = $"{{\"format\": {Format}, \"sha256\": \"{Checksum.Of(content)}\", \"content\": {content}}}\n";
        if (replace)
            OutputFile.Write(path, text);
        else
            OutputFile.WriteUnlessPresent(path, text);
    }

    /// <summary>A file's text as it was written, though a copy may have gained carriage returns or a byte order mark.</summary>
    public static string ReadText(string path) => File.ReadAllText(path).Replace("\r\n", "\n", StringComparison.Ordinal);

    /// <summary>Reads a file that exists; null if it is damaged.</summary>
    public static SealedFile? Read(string path)
    {
        try
        {
            var root = JsonElement.Parse(ReadText(path));
            JsonElement content = root.GetProperty("content");
            string checksum = Checksum.Of(JsonMarshal.GetRawUtf8Value(content));
            if (root.GetProperty("sha256").GetString() != checksum)
                return null;
            return root.GetProperty("format").GetInt32() == Format
                ? new(content, checksum)
                : throw new EBayesException($"{path} is not in format {Format}, which this ebayes reads. Install a later release.");
        }
        catch (Exception exception)
            when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }
}
