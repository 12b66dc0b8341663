using EBayes.Files.Explain;
using EBayes.Files.Fits;
using EBayes.Files.Hosting;
using EBayes.Files.Pages;
using EBayes.Files.Rankings;
using EBayes.Files.Storage;
using EBayes.Files.Studies;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Files;

/// <summary>A result as the tool would write it, in any format and whatever the culture.</summary>
public sealed class Report
{
    private readonly Document document;
    private readonly string? input;

    private Report(Document document, string? input = null) => (this.document, this.input) = (document, input);

    /// <summary>The report of a fit.</summary>
    public static Report Of(LifeFit fit) =>
        new(new FitDocument(fit.Result, fit.Distribution.Word, fit.Warnings), fit.Sample.Origin.Path);

    /// <summary>The report of a comparison.</summary>
    public static Report Of(ModelComparison comparison) =>
        new(new CompareDocument(comparison.Comparison), comparison.Comparison.Data.Origin.Path);

    /// <summary>The report of a study.</summary>
    public static Report Of(StudyResult result) => new(new StudyDocument(result));

    /// <summary>How the estimators follow from the declarations, step by step.</summary>
    /// <param name="distribution">The distribution.</param>
    /// <param name="options">What would be estimated.</param>
    /// <param name="withCode">Whether to add the generated C# that those estimators use.</param>
    /// <exception cref="EBayesException">An option is wrong.</exception>
    public static Report Explain(Distribution distribution, FitOptions? options = null, bool withCode = false) => ProgramHost.Run(() =>
    {
        (RequestWords words, Catalogue catalogue) = (options ?? new()).For(distribution);
        return new Report(Explanation.Of(words, catalogue, withCode));
    });

    /// <summary>How a study's estimators follow from the declarations, and the route that each condition takes.</summary>
    /// <exception cref="EBayesException">The study is wrong.</exception>
    public static Report ExplainStudy(SimulationStudy study, bool withCode = false) =>
        ProgramHost.Run(() => new Report(Explanation.Of(study.Load(isPlain: null, new ProgramHost()), withCode)));

    /// <summary>The text in one format. A page's plots take further fits, which can be cancelled.</summary>
    public string Write(ReportFormat format, CancellationToken cancellation = default) => ProgramHost.Run(() =>
    {
        if (format == ReportFormat.Html)
            return document.ToPage(cancellation).Finish(command: null);

        var text = new StringWriter { NewLine = "\n" };
        document.Write(text, format, width: null);
        return text.ToString();
    });

    /// <summary>Writes a file whole or not at all, in the format of its extension: html, json, csv, md, tex or txt.</summary>
    /// <exception cref="EBayesException">The extension is none of those, the file holds the data, or it cannot be written.</exception>
    public void Save(string path, CancellationToken cancellation = default)
    {
        OutputFile.Check(path, File.Exists(input) ? [input] : []);
        ReportFormat format = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".html" or ".htm" => ReportFormat.Html,
            ".json" => ReportFormat.Json,
            ".csv" => ReportFormat.Csv,
            ".md" => ReportFormat.Markdown,
            ".tex" => ReportFormat.Latex,
            ".txt" => ReportFormat.Table,
            _ => throw new EBayesException($"the name {path} does not tell the format. End it in .html, .json, .csv, .md, .tex or .txt."),
        };
        OutputFile.Write(path, Write(format, cancellation));
    }

    /// <summary>The plain text.</summary>
    public override string ToString() => Write(ReportFormat.Table);
}
