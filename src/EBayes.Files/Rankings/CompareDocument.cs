using EBayes.Comparing;
using EBayes.Files.Output;
using EBayes.Files.Pages;

namespace EBayes.Files.Rankings;

/// <summary>A comparison of distributions.</summary>
internal sealed class CompareDocument(Comparison comparison) : Document
{
    public override Page ToPage(CancellationToken cancellation) => CompareReport.Of(comparison);

    protected override void WriteJson(TextWriter output) => CompareJson.Write(output, comparison);

    protected override IReadOnlyList<Table> Tables(ReportFormat format) => format == ReportFormat.Csv
        ? [CompareFields.Tidy(comparison)]
        : CompareTables.ForReading(comparison, narrow: format == ReportFormat.Latex);
}
