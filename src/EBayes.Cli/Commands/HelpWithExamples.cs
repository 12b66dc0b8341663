using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace EBayes.Cli.Commands;

/// <summary>The usual help, followed by the command's examples, or by the first example of every command.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int code = new HelpAction().Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        IEnumerable<string> examples = command is ToolCommand own
            ? own.Examples
            : command.Subcommands.OfType<ToolCommand>().SelectMany(each => each.Examples.Take(1));
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in examples)
            output.WriteLine($"  {example}");
        return code;
    }
}
