using EBayes.Cli.Output;

namespace EBayes.Cli.Explain;

/// <summary>Writes a derivation in any of the tool's formats.</summary>
internal static class ExplanationWriter
{
    private const int ProseWidth = 100;

    public static void Write(Terminal terminal, Format format, string distribution, IReadOnlyList<ExplainedStep> steps, string? code)
    {
        string title = $"Estimators for the {distribution} distribution";
        switch (format)
        {
            case Format.Json:
                WriteJson(terminal.Output, distribution, steps, code);
                break;
            case Format.Csv:
                terminal.Write(format, Rows(steps, code));
                break;
            case Format.Markdown:
                WriteMarkdown(terminal.Output, title, steps, code);
                break;
            case Format.Latex:
                LatexDocument.Write(terminal.Output, title, steps, code);
                break;
            default:
                WriteText(terminal.Output, title, steps, Math.Min(terminal.Width ?? ProseWidth, ProseWidth), code);
                break;
        }
    }

    private static void WriteText(TextWriter output, string title, IReadOnlyList<ExplainedStep> steps, int width, string? code)
    {
        output.WriteLine(Escape.Plain(title));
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

    private static void WriteMarkdown(TextWriter output, string title, IReadOnlyList<ExplainedStep> steps, string? code)
    {
        output.WriteLine($"# {Escape.Markdown(title)}");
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

    private static void WriteJson(TextWriter output, string distribution, IReadOnlyList<ExplainedStep> steps, string? code) =>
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
    private static Table Rows(IReadOnlyList<ExplainedStep> steps, string? code) => new(
        ["section", "title", "reason", "formula"],
        [
            .. from step in steps
               from formula in step.Formulas.Select(formula => formula.Text).DefaultIfEmpty("")
               select new Cell[] { step.Section, step.Title, step.Reason, formula },
            .. from line in code?.Split('\n') ?? []
               select new Cell[] { "Generated code", "", "", line },
        ]);
}
