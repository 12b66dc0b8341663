namespace EBayes.Files.Hosting;

/// <summary>Whoever asked for the work: the tool with its terminal, or a program.</summary>
internal interface IHost
{
    void Warn(string message);

    /// <summary>Says something that changes no result.</summary>
    void Note(string message);

    /// <summary>Passes on a warning of the C# compiler, which has its own form.</summary>
    void Relay(string diagnostic);

    /// <summary>Begins to watch a study.</summary>
    Supervisor Supervise();
}
