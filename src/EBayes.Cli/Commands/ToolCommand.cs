using System.CommandLine;

namespace EBayes.Cli.Commands;

/// <summary>A command of the tool. It reports bad input by throwing <see cref="EBayesException"/>.</summary>
/// <param name="name">The word after <c>ebayes</c>.</param>
/// <param name="description">One sentence for the help.</param>
/// <param name="examples">Whole command lines for the help.</param>
internal abstract class ToolCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    public abstract ExitCode Run(Invocation invocation);
}
