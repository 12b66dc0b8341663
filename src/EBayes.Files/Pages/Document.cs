using EBayes.Files.Output;

namespace EBayes.Files.Pages;

/// <summary>A result that can be written in every format.</summary>
internal abstract class Document
{
    /// <summary>Writes any format but a page. The width is that of a screen, if the text goes to one.</summary>
    public virtual void Write(TextWriter output, ReportFormat format, int? width)
    {
        if (format == ReportFormat.Json)
            WriteJson(output);
        else
            TableWriter.Write(output, format, Tables(format), width);
    }

    public abstract Page ToPage(CancellationToken cancellation);

    protected abstract void WriteJson(TextWriter output);

    protected abstract IReadOnlyList<Table> Tables(ReportFormat format);
}
