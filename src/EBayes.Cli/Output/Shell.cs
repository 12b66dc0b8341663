namespace EBayes.Cli.Output;

/// <summary>Command lines for a POSIX shell.</summary>
internal static class Shell
{
    /// <summary>The words that start this very tool, whether it runs by itself or under <c>dotnet</c>.</summary>
    public static string[] ThisTool => Path.GetFileNameWithoutExtension(Environment.ProcessPath) is "ebayes"
        ? [Environment.ProcessPath!]
        : [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? Environment.ProcessPath!, typeof(Shell).Assembly.Location];

    public static string Join(params IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>One word, from which the shell expands nothing.</summary>
    public static string Quote(string word)
    {
        // A line break could end the here-document that holds a job's script.
        if (word.Any(char.IsControl))
            throw new EBayesException($"'{word}' has a control character, so it cannot go into a job's script.");
        bool plain = word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:,=%+@".Contains(letter));
        return plain ? word : $"'{word.Replace("'", @"'\''")}'";
    }
}
