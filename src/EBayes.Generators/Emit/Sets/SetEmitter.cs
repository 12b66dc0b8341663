using EBayes.Generators.Derivation.Sets;
using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Models;
using EBayes.Generators.Emit.Text;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Sets;
using static System.FormattableString;

namespace EBayes.Generators.Emit.Sets;

/// <summary>Writes an estimator set's file: its methods and results, and behind them its request and its closed-form kernel.</summary>
internal static class SetEmitter
{
    public static string Write(TypeSite site, SetDeclaration set, SetDerivation derivation)
    {
        CodeWriter code = GeneratedFile.Start();
        var results = new ResultsEmitter(code, site, set, derivation);
        GeneratedFile.WritePart(code, site, null, () =>
        {
            new EntryEmitter(code, site, set, derivation).Write();
            results.Write();
        });
        using (GeneratedFile.OpenOwnNamespace(code, site))
        {
            using (code.Block("internal sealed class Set : EstimatorSet"))
            {
                code.Line("public static readonly Set Shared = new();");
                code.Gap();
                if (derivation.IsFused)
                    new ClosedFormEmitter(code, set, derivation).Write();
                WriteRequest(code, set, derivation);
                using (code.Block("protected override string[] Paths() => new[]", "};"))
                {
                    foreach (string path in results.Paths())
                        code.Line(Spelling.Quoted(path) + ",");
                }
            }

            results.WriteBuffers();
        }

        return code.ToString();
    }

    private static void WriteRequest(CodeWriter code, SetDeclaration set, SetDerivation derivation)
    {
        SetOptions options = set.Options;
        List<SetDensity> densities = set.Densities;
        string?[] settings =
        [
            options.Confidence is null ? null : $"Confidence = Interval.{options.Confidence}",
            options.Credible is null ? null : $"Credible = Interval.{options.Credible}",
            $"Level = {CSharpPrinter.Literal(options.Level)}",
            Invariant($"Draws = {options.Draws}"),
            options.Details ? "Details = true" : null,
            options.AsPublished ? "AsPublished = true" : null,
            derivation.IsFused ? "HasClosedForm = true" : null,
        ];
        string[] lines =
        [
            $"new SetRequest({ModelEmitter.Instance(set.Distribution)}, unknowns: {List(set.Unknowns.Select(i => (double)i))}, "
                + $"[{string.Join(", ", set.Methods.Select(method => $"Method.{method}"))}])",
            $"    {{ {string.Join(", ", settings.OfType<string>())} }}",
            .. set.Targets.Where(target => !target.IsUnknown).Select(target => target.Declared is { } declared
                ? $"    .WithDeclaredTarget({Spelling.Quoted(target.Word)}, {ModelEmitter.Instance(declared)}, {List(target.Constants)})"
                : $"    .WithTarget({Spelling.Quoted(target.Word)}, Characteristic.{target.Characteristic}"
                    + (target.At is { } at ? $", {CSharpPrinter.Literal(at)})" : ")")),
            .. set.Losses.Select(loss =>
                $"    .WithLoss({Spelling.Quoted(loss.Word)}, {ModelEmitter.Instance(loss.Loss)}, {List(loss.Constants)})"
                + (loss.Balance > 0 ? $".Balanced({CSharpPrinter.Literal(loss.Balance)})" : "")),
            .. densities.Select(density => density.Density is null
                ? $"    .WithFixed({CSharpPrinter.Literal(density.Lower)})"
                : $"    .WithDensity({ModelEmitter.Instance(density.Density)}, {List(density.Constants)}, "
                    + $"lower: {CSharpPrinter.Literal(density.Lower)}, upper: {CSharpPrinter.Literal(density.Upper)})"),
            .. set.Hyperpriors.Select(hyperprior => hyperprior.Terms is [{ Prior: null } only]
                ? Invariant($"    .WithHyperprior({Spelling.Quoted(only.Word)}, parameter: {only.Parameter}, ")
                    + Invariant($"shape: {densities.IndexOf(only.Shape)}, rate: {densities.IndexOf(only.Rate)})")
                : $"    .WithHyperprior({Spelling.Quoted(hyperprior.Word(set.Parameters))}, "
                    + $"[{string.Join(", ", hyperprior.Terms.Select(Term))}])"),
        ];
        code.Line("protected override SetRequest Describe() =>");
        for (int i = 0; i < lines.Length; i++)
            code.Line($"    {lines[i]}{(i == lines.Length - 1 ? ";" : "")}");
        code.Gap();

        string Term(SetHyperTerm term) => Invariant($"({term.Parameter}, {densities.IndexOf(term.Shape)}, {densities.IndexOf(term.Rate)}, ")
            + $"{(term.Prior is null ? "null" : ModelEmitter.Instance(term.Prior))})";
    }

    private static string List(IEnumerable<double> numbers) => $"[{string.Join(", ", numbers.Select(CSharpPrinter.Literal))}]";
}
