using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Text;
using static System.FormattableString;

namespace EBayes.Generators.Emit.Models;

/// <summary>Writes the loops that sum a log term and its derivatives over the observations.</summary>
/// <remarks>Each order has a loop of its own, so that a fit neither computes nor compiles what it does not ask for.</remarks>
internal sealed class SumsEmitter(CodeWriter code, MemberWriter members, DistributionDerivation derivation, bool hasThirdOrder)
{
    public const string Passed = "times, weights, parameters, sums";

    private readonly Family family = derivation.Family;

    private string Data => $"ReadOnlySpan<T> times, ReadOnlySpan<T> weights, {members.Span}, Span<T> sums";

    public string Signature(string name) => $"public override void Add{name}(int order, {Data})";

    public void Write(string name, string symbol, LogTerm term)
    {
        List<Partial> upToSecond = [new([], term.Value), .. term.First, .. term.Second];
        bool hasThird = hasThirdOrder && term.Third.Any(partial => partial.Value != Expr.Zero);
        code.Doc("summary",
            $"Adds up {symbol} and its derivatives.{(hasThird || !hasThirdOrder ? "" : " Those of the third order are 0.")}");
        using (code.Block(Signature(name)))
        {
            code.Line("if (order == 0)");
            code.Line($"    {name}Value({Passed});");
            if (!hasThirdOrder)
            {
                code.Line("else if (order == 3)");
                code.Line($"    Shared.ThirdOrderKernel<T>().Add{name}(order, {Passed});");
            }

            code.Line("else");
            code.Line($"    {name}ToSecondOrder({Passed});");
            if (hasThird)
            {
                code.Line("if (order == 3)");
                code.Line($"    {name}ThirdOrder({Passed});");
            }
        }

        code.Line($"public override void Add{name}Gradient({Data}) =>");
        code.Line($"    {name}ToFirstOrder({Passed});");
        code.Gap();
        WriteLoop(name + "Value", $"Adds {symbol}.", [upToSecond[0]], 0);
        WriteLoop(name + "ToFirstOrder", $"Adds {symbol} and its gradient.", [upToSecond[0], .. term.First], 0);
        WriteLoop(name + "ToSecondOrder", $"Adds {symbol} and its first and second derivatives.", upToSecond, 0);
        if (hasThird)
            WriteLoop(name + "ThirdOrder", $"Adds the third derivatives of {symbol}.", term.Third, upToSecond.Count);
    }

    private void WriteLoop(string name, string summary, List<Partial> partials, int offset)
    {
        code.Doc("summary", summary);

        // A caller that inlined the loop would run out of the JIT's inlining budget, and leave each vector operation in it a call.
        code.Line("[MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]");
        using CodeWriter.Scope method = code.Block($"private static void {name}({Data})");
        FormulaWriter body = members.Formulas(generic: true, "times", "weights", "sums");
        (string i, string x, string weight) = (body.Names.Claim("i"), body.Names.Claim(family.X.Name), body.Names.Claim("weight"));
        List<(Partial Partial, int Slot, string Name)> sums =
        [
            .. partials.Select((partial, index) => (Partial: partial, Slot: offset + index))
                .Where(sum => sum.Partial.Value != Expr.Zero)
                .Select(sum => (sum.Partial, sum.Slot, body.Names.Claim(SumName(sum.Partial)))),
        ];
        if (sums.Count == 0)
            return;

        Expr[] terms = [.. sums.Select(sum => sum.Partial.Value)];
        if (derivation.Forms is [{ Power: not double.NaN } form])
            body.Prefer(Lowering.Lower([form.Term], family.X)[0], "g");
        Func<string[]> writeRest = body.Bind(family.X, x).Hoist(family.X, terms);
        code.Line($"T {string.Join(", ", sums.Select(sum => sum.Name + " = 0"))};");
        using (code.Block($"for (int {i} = 0; {i} < times.Length; {i}++)"))
        {
            code.Line($"T {(terms.Any(term => term.Contains(family.X)) ? $"{x} = times[{i}], " : "")}{weight} = weights[{i}];");
            string[] values = writeRest();
            for (int k = 0; k < sums.Count; k++)
            {
                code.Line(sums[k].Partial.Parameters.Count == 0
                    ? $"{sums[k].Name} += Tails.WeighLog({weight}, {values[k]});"
                    : $"{sums[k].Name} = T.MultiplyAdd({weight}, {values[k]}, {sums[k].Name});");
            }
        }

        foreach ((_, int slot, string sum) in sums)
            code.Line(Invariant($"sums[{slot}] += {sum};"));
    }

    private string SumName(Partial partial) => partial.Parameters.Count == 0
        ? "total"
        : "d" + string.Concat(partial.Parameters.Reverse().Select(index => Spelling.Capitalised(family.Parameters[index].Name)));
}
