using System.Text;
using EBayes.Cli.Commands;
using EBayes.Cli.Output;
using EBayes.Cli.Reproducing;

namespace EBayes.Cli;

/// <summary>The <c>ebayes</c> tool.</summary>
internal static class Program
{
    /// <summary>Runs one command line in this process, and gives its exit code.</summary>
    public static int Run(IReadOnlyList<string> args, Terminal terminal) => new CommandLine(
    [
        new ExplainCommand(),
        new FitCommand(),
        new CompareCommand(),
        new ExportCommand(),
        new SimulateCommand(),
        new MergeCommand(),
        new SubmitCommand(),
        new ReproduceCommand(),
        new ListCommand(),
    ]).Run(args, terminal);

    private static int Main(string[] args)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = utf8;
        var output = new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 14) { NewLine = "\n" };
        var error = new ErrorWriter(Console.OpenStandardError()) { NewLine = "\n" };
        return Run(args, new Terminal(output, error, Console.OpenStandardInput)
        {
            Width = Console.IsOutputRedirected || Console.WindowWidth <= 0 ? null : Console.WindowWidth,
            ShowsProgress = !Console.IsErrorRedirected,
        });
    }
}
