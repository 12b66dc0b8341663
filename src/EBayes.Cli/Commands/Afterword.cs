using EBayes.Cli.Output;
using EBayes.Files;
using EBayes.Fitting;

namespace EBayes.Cli.Commands;

/// <summary>What follows a data file's results, on the error stream.</summary>
internal static class Afterword
{
    public static void Write(Invocation invocation, LifeSample data, IEnumerable<string> warnings)
    {
        Terminal terminal = invocation.Terminal;

        // CSV has no room for the echo, and it is the only sign of a status read the wrong way round.
        foreach (string sentence in invocation.Format == ReportFormat.Csv ? [.. data.Reading, data.Census] : Array.Empty<string>())
            terminal.Note(sentence);
        foreach (string warning in warnings)
            terminal.Warn(warning);
    }
}
