namespace EBayes.Files.Storage;

/// <summary>Opens what a user names as input.</summary>
internal static class InputFile
{
    public static Stream Open(string path)
    {
        if (Directory.Exists(path))
            throw new EBayesException($"{path} is a folder. Name a file.");
        try
        {
            // A spreadsheet keeps its file open, so others must be allowed to hold it too.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new EBayesException($"there is no file '{path}'.");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new EBayesException($"cannot read {path}: {exception.Message}");
        }
    }
}
