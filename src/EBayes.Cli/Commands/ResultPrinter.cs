using EBayes.Cli.Commands.Options;
using EBayes.Files;
using EBayes.Files.Studies;

namespace EBayes.Cli.Commands;

/// <summary>Shows a finished study, for <c>simulate</c> and <c>merge</c> alike.</summary>
internal static class ResultPrinter
{
    public static ExitCode Print(StudyResult result, Invocation invocation, ReportFile? report)
    {
        foreach (string warning in result.Warnings)
            invocation.Terminal.Warn(warning);
        var document = new StudyDocument(result);
        invocation.Terminal.Write(invocation.Format, document);
        report?.Write(document);

        if (result.Rows.Any(row => row.Mse is not null || row.InfiniteMse || row.Used > 0))
            return ExitCode.Done;

        invocation.Terminal.Fail(result.Rows[0].Remark ?? "no estimate exists.");
        return ExitCode.NoEstimate;
    }
}
