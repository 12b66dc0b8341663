using System.CommandLine;
using EBayes.Cli.Commands;
using EBayes.Cli.Studies.Folders;

namespace EBayes.Cli.Studies;

/// <summary><c>ebayes merge</c>: the result of a folder's shards.</summary>
internal sealed class MergeCommand : ToolCommand
{
    private readonly Argument<string> folder =
        new("FOLDER") { Description = "The folder that --out made. It holds the study and its models." };

    public MergeCommand()
        : base(
            "merge",
            "Gives the result of a study's shards, or of a finished run.",
            "ebayes merge results",
            "ebayes merge results --format latex")
    {
        Add(folder);
    }

    public override ExitCode Run(Invocation invocation)
    {
        var stored = new StoredStudy(ResultFolder.Open(invocation.Arguments.GetRequiredValue(folder)), invocation.Terminal);
        return ResultPrinter.Print(stored.Merge(), invocation);
    }
}
