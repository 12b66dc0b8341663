using EBayes.Files;
using EBayes.Files.Hosting;
using EBayes.Files.Output;
using EBayes.Files.Pages;
using EBayes.Files.Storage;

namespace EBayes.Cli.Output;

/// <summary>The standard streams. Results go to the output; progress, warnings and errors go to the error stream.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, Func<Stream> OpenInput) : IHost
{
    private const string StandardInput = "-";

    public static Terminal Silent { get; } = new(TextWriter.Null, TextWriter.Null, () => Stream.Null);

    /// <summary>The width of the screen that shows the output; null if the output goes to a file or a pipe.</summary>
    public int? Width { get; init; }

    /// <summary>Whether somebody watches the error stream.</summary>
    public bool ShowsProgress { get; init; }

    public static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    /// <summary>Opens a file that a user names, or standard input.</summary>
    public Stream Open(string path) => path == StandardInput ? OpenInput() : InputFile.Open(path);

    public void Write(ReportFormat format, params IReadOnlyList<Table> tables) => TableWriter.Write(Output, format, tables, Width);

    public void Write(ReportFormat format, Document document)
    {
        document.Write(Output, format, Width);
        Output.Flush();
    }

    public Supervisor Supervise() => new Foreground(this);

    public void Relay(string diagnostic) => Error.WriteLine(diagnostic);

    public void Warn(string message) => Say("warning", message);

    public void Note(string message) => Say("note", message);

    public void Fail(string message) => Say("error", message);

    private void Say(string kind, string message) =>
        Error.WriteLine($"{kind}: {string.Join('\n', message.Split('\n').Select(Escape.Plain))}");
}
