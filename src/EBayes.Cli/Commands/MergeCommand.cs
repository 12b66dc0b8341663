using System.CommandLine;
using EBayes.Cli.Commands.Options;
using EBayes.Files.Studies.Folders;

namespace EBayes.Cli.Commands;

/// <summary><c>ebayes merge</c>: the result of a folder's shards.</summary>
internal sealed class MergeCommand : ToolCommand
{
    private readonly Argument<string> folder =
        new("FOLDER") { Description = "The folder that --out made. It holds the study and its models." };

    private readonly Option<string> report;

    public MergeCommand()
        : base(
            "merge",
            "Gives the result of a study's shards, or of a finished run.",
            "ebayes merge results",
            "ebayes merge results --format latex")
    {
        Add(folder);
        report = ReportFile.AddFlag(this);
    }

    public override ExitCode Run(Invocation invocation)
    {
        string path = invocation.Arguments.GetRequiredValue(folder);
        ReportFile? file = ReportFile.Read(invocation, report, path);
        return ResultPrinter.Print(invocation.Stored(ResultFolder.Open(path)).Merge(), invocation, file);
    }
}
