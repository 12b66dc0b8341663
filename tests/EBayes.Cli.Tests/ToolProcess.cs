using System.Diagnostics;
using EBayes.Cli.Output;

namespace EBayes.Cli.Tests;

/// <summary>A program in a process of its own, for tests of signals and of the environment.</summary>
internal sealed class ToolProcess : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output;

    /// <param name="words">The program and its arguments.</param>
    /// <param name="firstOnPath">A folder to search for programs before all others.</param>
    public ToolProcess(string[] words, string? firstOnPath = null)
    {
        var start = new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        if (firstOnPath is not null)
            start.Environment["PATH"] = $"{firstOnPath}{Path.PathSeparator}{start.Environment["PATH"]}";
        process = Process.Start(start)!;
        output = process.StandardOutput.ReadToEndAsync();
    }

    public static string[] Tool(params string[] args) => [.. Shell.ThisTool, .. args];

    /// <summary>Reads the error stream up to a line that holds this text.</summary>
    public void Await(string text)
    {
        string? line;
        do
            line = process.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2)).Result;
        while (line?.Contains(text, StringComparison.Ordinal) == false);
        Assert.NotNull(line);
    }

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    public Run End()
    {
        string error = process.StandardError.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(2)).Result;
        process.WaitForExit();
        return new(process.ExitCode, output.Result, error);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
