namespace EBayes.Cli.Output;

/// <summary>The standard streams. Results go to the output; progress, warnings and errors go to the error stream.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, Func<Stream> OpenInput)
{
    public static Terminal Silent { get; } = new(TextWriter.Null, TextWriter.Null, () => Stream.Null);

    /// <summary>The width of the screen that shows the output; null if the output goes to a file or a pipe.</summary>
    public int? Width { get; init; }

    /// <summary>Whether somebody watches the error stream.</summary>
    public bool ShowsProgress { get; init; }

    public void Warn(string message) => Say("warning", message);

    public void Note(string message) => Say("note", message);

    public void Fail(string message) => Say("error", message);

    private void Say(string kind, string message) =>
        Error.WriteLine($"{kind}: {string.Join('\n', message.Split('\n').Select(Escape.Plain))}");
}
