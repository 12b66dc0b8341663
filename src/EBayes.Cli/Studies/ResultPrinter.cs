using EBayes.Cli.Commands;
using EBayes.Cli.Output;
using EBayes.Cli.Reports;
using EBayes.Cli.Studies.Reporting;
using EBayes.Cli.Studies.Results;
using EBayes.Cli.Studies.Tables;

namespace EBayes.Cli.Studies;

/// <summary>Shows a finished study, for <c>simulate</c> and <c>merge</c> alike.</summary>
internal static class ResultPrinter
{
    public static ExitCode Print(StudyResult result, Invocation invocation, ReportFile? report)
    {
        (Terminal terminal, Format format) = (invocation.Terminal, invocation.Format);
        string[] warnings = [.. result.Warnings, .. Cautions(result.Rows)];
        foreach (string warning in warnings)
            terminal.Warn(warning);

        if (format == Format.Json)
            terminal.Output.Write(result.Json);
        else
            terminal.Write(format, Tables(result, format));

        terminal.Output.Flush();
        report?.Write(StudyReport.Of(result, warnings));
        if (result.Rows.Any(row => row.Mse is not null || row.InfiniteMse || row.Used > 0))
            return ExitCode.Done;
        terminal.Fail(result.Rows[0].Remark ?? "no estimate exists.");
        return ExitCode.NoEstimate;
    }

    private static IReadOnlyList<Table> Tables(StudyResult result, Format format) => format switch
    {
        Format.Table => ScreenTables.Of(result),
        Format.Csv => [TidyTable.Of(result)],
        _ => new PaperTables(result, paged: format == Format.Latex).All(),
    };

    /// <summary>What the rows say one by one, in a few lines for somebody who sends them to a file.</summary>
    private static IEnumerable<string> Cautions(IReadOnlyList<ResultRow> rows)
    {
        (int Count, string What)[] counts =
        [
            (rows.Count(row => row.InfiniteMse), "the MSE is infinite"),
            (rows.Count(row => row.Failed > 0), "replications failed, and the figures leave them out"),
            (rows.Count(row => row.Warned > 0), $"up to {Figure.Count(rows.Max(row => row.Warned), "replication")} gave a warning"),
            (rows.Count(row => row.PrecisionMet == false && row.Mse is not null), "the precision was not met"),
        ];
        return counts.Where(each => each.Count > 0).Select(each => $"in {each.Count} of {Figure.Count(rows.Count, "row")}, {each.What}.");
    }
}
