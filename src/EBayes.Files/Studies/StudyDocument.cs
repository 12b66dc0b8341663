using EBayes.Files.Output;
using EBayes.Files.Pages;
using EBayes.Files.Studies.Reporting;
using EBayes.Files.Studies.Tables;

namespace EBayes.Files.Studies;

/// <summary>A finished study.</summary>
internal sealed class StudyDocument(StudyResult result) : Document
{
    public override Page ToPage(CancellationToken cancellation) => StudyReport.Of(result, result.Warnings);

    protected override void WriteJson(TextWriter output) => output.Write(result.Json);

    protected override IReadOnlyList<Table> Tables(ReportFormat format) => format switch
    {
        ReportFormat.Table => ScreenTables.Of(result),
        ReportFormat.Csv => [TidyTable.Of(result)],
        _ => new PaperTables(result, paged: format == ReportFormat.Latex).All(),
    };
}
