using EBayes.Compiled;
using EBayes.Files.Output;
using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;
using EBayes.Structured;
using Structure = EBayes.Structured.Structure;

namespace EBayes.Files.Explain;

/// <summary>Where each unit's parameters come from.</summary>
internal static class ModelSteps
{
    private const string Section = "Model";
    private const int TermsInLine = 3;

    public static IEnumerable<ExplainedStep> Of(Outline model)
    {
        Structure structure = model.Structure;
        string Column(int index) => structure.Table.Variables[index].Name;
        if (model.HasGroups)
            yield return new(Section, "Groups",
                $"Each level of {Column(structure.Group)} has its own parameters, and a unit has its level's.");
        if (model.HasCauses)
        {
            yield return new(Section, "Causes of failure",
                $"A unit has an independent life for each level k of {Column(structure.Cause)}, from this distribution with that cause's "
                + "parameters, and fails at the first. From here on, S and h without a subscript are the whole unit's.",
                new Formula("S(x) = Π S_k(x)", @"S(x) = \prod_k S_k(x)"), new Formula("h(x) = Σ h_k(x)", @"h(x) = \sum_k h_k(x)"));
        }

        foreach ((int j, Source source) in structure.Sources.Index())
        {
            string name = structure.Distribution.Parameters[j].Name;
            if (source.Covariate >= 0)
                yield return new(Section, $"Covariate {name}",
                    $"It is no unknown: the column {Column(source.Covariate)} gives it for each unit.");
            if (source.Predictor is { } predictor)
                yield return Regression(name, structure.DomainOf(j), predictor, structure.Copies(j) > 1);
            if (source.IsShared)
                yield return new(Section, $"Shared {name}", $"All levels have the same {(source.IsPlain ? "value" : "coefficients")}.");
        }

        foreach (TransformModel transform in model.Transforms)
        {
            Declaration declaration = FormulaFormat.Read(transform.Formula);
            var argument = new Variable(declaration.Arguments[0].Name);
            yield return new(Section, $"Transform {transform.Word}", declaration.Summary is [_, ..] summary ? summary
                : "It is as declared.",
                Formula.Of($"{transform.Word}({argument})", $"{Text(transform.Word)}({LatexPrinter.Print(argument)})",
                    declaration.Body.ToCanonical()));
        }
    }

    private static string Text(string name) => $@"\text{{{Escape.Latex(name)}}}";

    private static ExplainedStep Regression(string name, Bounds range, Predictor predictor, bool isByLevel)
    {
        (Variable theta, Variable eta) = (new(name), new(name == "η" ? "ζ" : "η"));
        (string link, Expr value, Expr slope) = range switch
        {
            { IsLine: true } => ("the identity", eta, Expr.One),
            { HasUpper: false } => ("the logarithm", range.Lower + Expr.Exp(eta), theta - (Expr)range.Lower),
            _ => ("the logit", range.Lower + (range.Upper - range.Lower) / (1 + Expr.Exp(-eta)),
                (theta - (Expr)range.Lower) * (range.Upper - (Expr)theta) / (range.Upper - range.Lower)),
        };
        (string Plain, string Latex)[] terms =
            [.. predictor.Terms.Select((term, i) =>
                i == 0 ? ("β0", @"\beta_0") : ($"β{i} · {term.Name}", $@"\beta_{{{i}}}\,{Text(term.Name)}"))];
        (string symbol, string linked) = (LatexPrinter.Print(theta), LatexPrinter.Print(eta));
        string own = isByLevel ? $"{name}[LEVEL]" : name;
        return new(Section, $"Regression for {name}",
            $"Its link is {link}, which is linear in the terms. {(isByLevel ? "Each level has its own coefficients. " : "")}The "
            + $"coefficients are named {own}.intercept and {own}.TERM. A factor, which any column of text is, stands for an indicator of "
            + "each of its levels but the reference, and each has a coefficient. A colon is a product.",
            new Formula($"{eta} = {string.Join(" + ", terms.Select(term => term.Plain))}",
                [.. terms.Chunk(TermsInLine).Select((line, i) =>
                    (i == 0 ? $"{linked} = " : @"\qquad {} + ") + string.Join(" + ", line.Select(term => term.Latex)))]),
            Formula.Of(name, symbol, value),
            Formula.Of($"d {name} / d{eta}", $@"\frac{{\mathrm{{d}}{symbol}}}{{\mathrm{{d}}{linked}}}", slope));
    }
}
