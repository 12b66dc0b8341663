using EBayes.Files.Output;
using EBayes.Files.Pages;
using EBayes.Words;

namespace EBayes.Files.Explain;

/// <summary>A derivation, with any generated code.</summary>
internal sealed class ExplainedDocument(string distribution, IReadOnlyList<ExplainedStep> steps, string? code) : Document
{
    private const int ProseWidth = 100;

    private string Title => $"Estimators for the {distribution} distribution";

    public override void Write(TextWriter output, ReportFormat format, int? width)
    {
        switch (format)
        {
            case ReportFormat.Table:
                WriteText(output, Math.Min(width ?? ProseWidth, ProseWidth));
                break;
            case ReportFormat.Markdown:
                WriteMarkdown(output);
                break;
            case ReportFormat.Latex:
                LatexDocument.Write(output, Title, steps, code);
                break;
            default:
                base.Write(output, format, width);
                break;
        }
    }

    public override Page ToPage(CancellationToken cancellation)
    {
        var page = new Page(Title, "How they follow from the declarations.");
        AddSteps(page, steps);
        page.Code(code is null ? [] : [code]);
        return page;
    }

    public static void AddSteps(Page page, IEnumerable<ExplainedStep> steps)
    {
        foreach (IGrouping<string, ExplainedStep> section in steps.GroupBy(step => step.Section))
        {
            page.Subheading(section.Key);
            foreach (ExplainedStep step in section)
            {
                page.Point(Sentence.End(step.Title), step.Reason);
                page.Code(step.Formulas.Select(formula => formula.Text));
            }
        }
    }

    private void WriteText(TextWriter output, int width)
    {
        output.WriteLine(Escape.Plain(Title));
        foreach ((int index, var section) in steps.GroupBy(step => step.Section).Index())
        {
            output.WriteLine($"\n{index + 1}. {Escape.Plain(section.Key)}");
            foreach (ExplainedStep step in section)
            {
                output.WriteLine();
                Paragraph.Write(output, $"{step.Title}. {step.Reason}", width, "   ", "   ");
                foreach (Formula formula in step.Formulas)
                    Paragraph.Write(output, formula.Text, width, "       ", "           ");
            }
        }

        if (code is not null)
            output.Write($"\n{code}");
    }

    private void WriteMarkdown(TextWriter output)
    {
        output.WriteLine($"# {Escape.Markdown(Title)}");
        foreach (var section in steps.GroupBy(step => step.Section))
        {
            output.WriteLine($"\n## {Escape.Markdown(section.Key)}");
            foreach (ExplainedStep step in section)
            {
                output.WriteLine($"\n**{Escape.Markdown(step.Title)}.** {Escape.Markdown(step.Reason)}");
                foreach (string line in step.Formulas.SelectMany(formula => formula.Latex))
                    output.WriteLine($"\n$$\n{line}\n$$");
            }
        }

        // An indented block has no fence that a user's doc comment could close.
        if (code is not null)
            output.WriteLine($"\n## Generated code\n\n{string.Join('\n', code.Split('\n').Select(line => $"    {line}".TrimEnd()))}");
    }

    protected override void WriteJson(TextWriter output) =>
        JsonOutput.Write(output, json =>
        {
            json.WriteString("distribution", distribution);
            json.WriteObjects("steps", steps, step =>
            {
                json.WriteString("section", step.Section);
                json.WriteString("title", step.Title);
                json.WriteString("reason", step.Reason);
                json.WriteObjects("formulas", step.Formulas, formula =>
                {
                    json.WriteString("text", formula.Text);
                    json.WriteStrings("latex", formula.Latex);
                });
            });
            json.WriteIfPresent("code", code);
        });

    /// <summary>A row for each formula, for each step that has none, and for each line of code.</summary>
    protected override IReadOnlyList<Table> Tables(ReportFormat format) => [new(
        ["section", "title", "reason", "formula"],
        [
            .. from step in steps
               from formula in step.Formulas.Select(formula => formula.Text).DefaultIfEmpty("")
               select new Cell[] { step.Section, step.Title, step.Reason, formula },
            .. from line in code?.Split('\n') ?? []
               select new Cell[] { "Generated code", "", "", line },
        ])];
}
