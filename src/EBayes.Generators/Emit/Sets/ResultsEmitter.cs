using EBayes.Generators.Derivation.Sets;
using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Text;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Sets;
using static System.FormattableString;

namespace EBayes.Generators.Emit.Sets;

/// <summary>
/// Writes the structs that give a set's rows their names. They are generic, so that a fit and a study have the same members.
/// </summary>
internal sealed class ResultsEmitter(CodeWriter code, TypeSite site, SetDeclaration set, SetDerivation derivation)
{
    private readonly List<SetRow> rows = set.Rows;
    private readonly string home = GeneratedFile.Home(site);

    /// <summary>A type parameter that hides none of the types around the set, nor one of theirs.</summary>
    private readonly string value = new LocalNames(site.Types.SelectMany(type => type.TypeParameters.Append(type.Name))).Claim("TValue");

    public void Write()
    {
        if (set.Model is null)
            WriteResults();
        if (set.Targets.Any(target => target.Name.Length > 0))
            WriteTargetResults();
        if (set.Losses.Count > 0)
            WriteLossResults();
    }

    /// <summary>Writes the buffers and the names of the rows, which stand in the set's own namespace.</summary>
    public void WriteBuffers()
    {
        if (set.Model is null)
            WriteBuffer("AllRows", set.Targets.Count * rows.Count);
        if (set.Targets.Any(target => target.Name.Length > 0))
            WriteBuffer("TargetRows", rows.Count);
    }

    /// <summary>The path from the results to each row.</summary>
    public IEnumerable<string> Paths() =>
        from target in set.Targets
        from row in rows
        select string.Join(".", new[] { target.Name, row.Loss?.Name, row.Name }.Where(part => !string.IsNullOrEmpty(part)));

    private static string Describe(SetRow row) => row.Method switch
    {
        Method.Bayes => "The exact Bayes estimate.",
        Method.Lindley => "Lindley's approximation to the Bayes estimate.",
        Method.TierneyKadane => "Tierney and Kadane's approximation to the Bayes estimate.",
        Method.Mcmc => "The Bayes estimate from a Metropolis-within-Gibbs chain.",
        Method.Nuts => "The Bayes estimate from chains of the No-U-Turn sampler.",
        Method.EBayes => $"The E-Bayes estimate: the Bayes estimate for a {Describe(row, "prior, averaged over")}.",
        Method.EmpiricalBayes => $"The empirical Bayes estimate: its prior is the likeliest {Describe(row, "within the ranges of")}.",
        _ => $"The hierarchical Bayes estimate: its prior is {Describe(row, "averaged over")}.",
    };

    private static string Describe(SetRow row, string link) => string.Join(", and for another unknown ", row.Hyperprior!.Terms.Select(
        term => $"{term.Prior?.Declaration.Word ?? "Gamma"}(a, b) {link} a ~ {term.Shape.Word} and b ~ {term.Rate.Word}"));

    private void WriteBuffer(string name, int length)
    {
        code.Line(Invariant($"[InlineArray({length})]"));
        using (code.Block($"internal struct {name}<T>"))
            code.Line("private T first;");
    }

    private void WriteResults()
    {
        code.Doc("summary", "A result for each estimator: an estimate from one sample, or its performance in a study.");
        using (code.Block($"public struct Results<{value}>"))
        {
            code.Line($"internal {home}.AllRows<{value}> Rows;");
            for (int i = 0; i < set.Targets.Count; i++)
            {
                SetTarget target = set.Targets[i];
                if (target.Name.Length == 0)
                {
                    WriteEstimators(target.Word);
                    continue;
                }

                Property($"The estimates of {target.Word}.", $"TargetResults<{value}>",
                    target.Name, Invariant($"new(Rows[{i * rows.Count}..{(i + 1) * rows.Count}])"));
            }

            code.Gap();
            code.Doc("summary", "Every result, under the path of members that leads to it.");
            code.Line($"public readonly global::System.Collections.Generic.IReadOnlyList<(string Name, {value} Value)> ToList() =>");
            code.Line($"    {home}.Set.Shared.Named<{value}>(Rows);");
            code.Gap();
            code.Doc("summary", "Every result, one to a line.");
            code.Line("public override readonly string ToString() => global::EBayes.Compiled.EstimatorSet.Table(ToList());");
        }
    }

    private void WriteTargetResults()
    {
        code.Doc("summary", "The results for one parameter or characteristic.");
        using (code.Block($"public struct TargetResults<{value}>"))
        {
            code.Line($"private {home}.TargetRows<{value}> Rows;");
            code.Gap();
            code.Line($"internal TargetResults(global::System.ReadOnlySpan<{value}> rows) => rows.CopyTo(Rows);");
            WriteEstimators(null);
        }
    }

    /// <param name="unknown">The name of the set's one unknown, if these are its estimators.</param>
    private void WriteEstimators(string? unknown)
    {
        string of = unknown is null ? "" : $" of {unknown}";
        bool isConjugate = unknown is not null && derivation.IsConjugate;
        if (rows[0].Method == Method.Mle)
        {
            Property($"The maximum likelihood estimate{of}{(isConjugate ? ": r / T, where these are sufficient" : "")}.",
                value, "Mle", "Rows[0]");
        }
        for (int i = 0; i < set.Losses.Count; i++)
        {
            SetLoss loss = set.Losses[i];
            IEnumerable<string> members = Enumerable.Range(0, rows.Count)
                .Where(row => rows[row].Loss == loss).Select(row => Invariant($"Rows[{row}]"));
            Property($"The estimates{of} under the loss {loss.Word}. {Rule(i, isConjugate)}",
                $"LossResults<{value}>", loss.Name, $"new({string.Join(", ", members)})");
        }
    }

    private string Rule(int loss, bool isConjugate) => set.Losses[loss].Balance == 0 ? derivation.Rules[loss].Describe(isConjugate)
        : $"{derivation.Rules[loss].Describe(false)} The posterior is first mixed with a point mass at the maximum likelihood estimate.";

    private void WriteLossResults()
    {
        SetRow[] members = [.. rows.Where(row => row.Loss == set.Losses[0])];
        code.Doc("summary", "The results under one loss.");
        using (code.Block($"public readonly struct LossResults<{value}>"))
        {
            using (code.Block($"internal LossResults(params global::System.ReadOnlySpan<{value}> rows)"))
            {
                for (int i = 0; i < members.Length; i++)
                    code.Line(Invariant($"this.{Spelling.Identifier(members[i].Name)} = rows[{i}];"));
            }

            foreach (SetRow member in members)
            {
                code.Gap();
                code.Doc("summary", Describe(member));
                code.Line($"public {value} {Spelling.Identifier(member.Name)} {{ get; }}");
            }
        }
    }

    private void Property(string summary, string type, string name, string getter)
    {
        code.Gap();
        code.Doc("summary", summary);
        code.Line($"public readonly {type} {Spelling.Identifier(name)} => {getter};");
    }
}
