using System.Text.RegularExpressions;
using EBayes.Files.Output;

namespace EBayes.Files.Explain;

/// <summary>A derivation as a whole document, which needs only packages that come with every LaTeX.</summary>
internal static partial class LatexDocument
{
    private const string Preamble = """
        \documentclass[11pt]{article}
        \usepackage[margin=2.5cm]{geometry}
        \usepackage{amsmath,graphicx}
        \setlength{\parindent}{0pt}
        \setlength{\emergencystretch}{4em}
        % A displayed formula, shrunk if it is wider than the page.
        \newsavebox{\formulabox}
        \newcommand{\formula}[1]{\sbox{\formulabox}{\quad$\displaystyle #1$}\par\smallskip
          \ifdim\wd\formulabox>\linewidth\resizebox{\linewidth}{!}{\usebox{\formulabox}}\else\usebox{\formulabox}\fi\par\smallskip}
        \begin{document}
        """;

    public static void Write(TextWriter output, string title, IReadOnlyList<ExplainedStep> steps, string? code)
    {
        output.WriteLine(Preamble);
        output.WriteLine($@"{{\LARGE\raggedright {Escape.Latex(title)}\par}}");
        foreach (var section in steps.GroupBy(step => step.Section))
        {
            output.WriteLine($"\n\\section{{{Escape.Latex(section.Key)}}}");
            foreach (ExplainedStep step in section)
            {
                output.WriteLine($"\n\\medskip\\textbf{{{Escape.Latex(step.Title)}.}} {Prose(step.Reason)}");
                foreach (string line in step.Formulas.SelectMany(formula => formula.Latex))
                    output.WriteLine($@"\formula{{{line}}}");
            }
        }

        if (code is not null)
            WriteCode(output, code);
        output.WriteLine("\n\\end{document}");
    }

    private static string Prose(string text) => Exponent().Replace(Escape.Latex(text), @"\textsuperscript{${exponent}}");

    [GeneratedRegex(@"\\textasciicircum\{\}(?:(?<exponent>[A-Za-z0-9])|\((?<exponent>[^()]*)\))")]
    private static partial Regex Exponent();

    /// <summary>Escaped paragraphs, since verbatim text neither wraps nor takes Greek letters, and a comment could end it.</summary>
    private static void WriteCode(TextWriter output, string code)
    {
        output.WriteLine("\n\\section{Generated code}\n{\\ttfamily\\scriptsize\\raggedright");
        foreach (string line in code.Split('\n'))
        {
            int indent = line.Length - line.TrimStart().Length;
            string breakable = Escape.Latex(line.TrimStart()).Replace(".", @".\allowbreak{}");
            output.WriteLine(line.Length == 0 ? @"\smallskip" : $@"\hangindent{indent + 8}ex\hspace*{{{indent}ex}}{breakable}\par");
        }

        output.WriteLine("}");
    }
}
