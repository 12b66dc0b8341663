using EBayes.Files.Fits.Reporting;
using EBayes.Files.Output;
using EBayes.Files.Pages;
using EBayes.Results;

namespace EBayes.Files.Fits;

/// <summary>A fit, under the word by which its distribution was named.</summary>
internal sealed class FitDocument(FitResult fit, string distribution, IReadOnlyList<string> warnings) : Document
{
    public override Page ToPage(CancellationToken cancellation) => FitReport.Of(fit.StoppedBy(cancellation), warnings);

    protected override void WriteJson(TextWriter output) => FitJson.Write(output, fit, distribution, warnings);

    protected override IReadOnlyList<Table> Tables(ReportFormat format) =>
        format == ReportFormat.Csv ? [FitFields.Tidy(fit)] : FitTables.ForReading(fit);
}
