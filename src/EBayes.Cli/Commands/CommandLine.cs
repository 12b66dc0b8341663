using System.CommandLine;
using System.CommandLine.Help;
using EBayes.Cli.Output;
using EBayes.Files;
using EBayes.Files.Output;
using EBayes.Words;

namespace EBayes.Cli.Commands;

/// <summary>Parses a command line, runs its command, and turns every failure into a message and an exit code.</summary>
internal sealed class CommandLine
{
    private static readonly Vocabulary<ReportFormat> Formats = new(
        "format",
        new("table", ReportFormat.Table),
        new("json", ReportFormat.Json),
        new("csv", ReportFormat.Csv),
        new("markdown", ReportFormat.Markdown),
        new("latex", ReportFormat.Latex));

    private readonly Option<string[]> models = new("--model")
    {
        HelpName = "FILE.cs",
        Description = "Adds the declarations in a C# file, which is compiled and run. May be repeated.",
        Recursive = true,
    };

    private readonly Option<string> format = new("--format")
    {
        HelpName = "FORMAT",
        Description = "table (the default), json, csv, markdown or latex.",
        Recursive = true,
    };

    private readonly Command root;

    public CommandLine(IReadOnlyList<ToolCommand> commands)
    {
        root = new Command("ebayes", "Maximum likelihood, Bayes and E-Bayes estimates for life data, derived from one declared formula.")
        {
            models,
            format,
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
        };
        foreach (ToolCommand command in commands)
            root.Add(command);
    }

    public int Run(IReadOnlyList<string> args, Terminal terminal)
    {
        try
        {
            ExitCode code = Dispatch(args.Count == 0 ? ["--help"] : args, terminal);
            terminal.Output.Flush();
            return (int)code;
        }
        catch (Exception exception)
        {
            (ExitCode code, string message) = Describe(exception);
            terminal.Fail(message);
            return (int)code;
        }
    }

    private ExitCode Dispatch(IReadOnlyList<string> args, Terminal terminal)
    {
        // Without a token replacer, an argument that starts with @ is a file's name and not a list of more arguments.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        Usage.RequireValues(args, parsed);
        if (parsed.Action is { ClearsParseErrors: true } && parsed.Errors.Count == 0)
            return (ExitCode)parsed.Invoke(new() { Output = terminal.Output, EnableDefaultExceptionHandler = false });

        Usage.Check(parsed);
        var command = (ToolCommand)parsed.CommandResult.Command;
        ReportFormat chosen = parsed.GetValue(format) is { } word ? new Word(word, format.Name).Read(Formats.Read) : ReportFormat.Table;
        return command.Run(new Invocation(parsed, terminal, chosen, parsed.GetValue(models) ?? []));
    }

    private static (ExitCode Code, string Message) Describe(Exception exception) => exception switch
    {
        AggregateException or TypeInitializationException or System.Reflection.TargetInvocationException
            when exception.InnerException is { } inner => Describe(inner),
        EBayesException or IOException or UnauthorizedAccessException => (ExitCode.BadInput, exception.Message),
        OperationCanceledException => (ExitCode.Interrupted, "interrupted."),
        OutOfMemoryException => (ExitCode.Fault, "there is not enough memory for this request."),
        _ => (ExitCode.Fault,
            $"a fault in ebayes itself ({exception.GetType().Name} in {exception.TargetSite?.DeclaringType?.Name}."
            + $"{exception.TargetSite?.Name}: {exception.Message}) Please report it with the command that caused it."),
    };
}
