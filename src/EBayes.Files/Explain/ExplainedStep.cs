using EBayes.Generators.Derivation;

namespace EBayes.Files.Explain;

/// <summary>One step of a derivation, ready to show. The section, title and reason are plain text, which each format escapes.</summary>
internal sealed record ExplainedStep(string Section, string Title, string Reason, params IReadOnlyList<Formula> Formulas)
{
    public static ExplainedStep Of(string section, Step step) =>
        new(section, step.Title, step.Reason,
            [.. step.Equations.Select(equation => Formula.Of(equation.Left, equation.LatexLeft, equation.Right))]);
}
