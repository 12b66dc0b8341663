using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;

namespace EBayes.Generators.Emit;

/// <summary>Writes a distribution's formulas at one point, and the loops that sum its log terms and their derivatives.</summary>
internal sealed class DistributionKernelEmitter(CodeWriter code, DistributionDerivation derivation)
{
    private const string Data = "ReadOnlySpan<T> times, ReadOnlySpan<T> weights, " + KernelMethod.Parameters + ", Span<T> sums";
    private const string Passed = "times, weights, parameters, sums";

    private readonly Family family = derivation.Family;

    public void Write()
    {
        // A density is 0 wherever its formula fails, whether by overflow or outside a support that the parameters move.
        Expr logDensity = Expr.Apply(Function.OrLogZero, derivation.Density.Value);
        WritePoint("LogDensity", KernelMethod.Equation(family, "ln f(x)", derivation.Density.Value), logDensity);
        if (derivation.Tails is { } tails)
        {
            WritePoint("LogSurvival", KernelMethod.Equation(family, "ln S(x)", tails.Survival.Value), tails.LogSurvival);
            WritePoint("LogCdf", KernelMethod.Equation(family, "ln F(x)", tails.Cdf.Value), tails.LogCdf);
            WritePoint(
                "LogHazard", KernelMethod.Equation(family, "ln h(x)", tails.LogHazard), Expr.Apply(Function.OrLogZero, tails.LogHazard));
        }
        else
        {
            WriteNumericalTail("Survival");
            WriteNumericalTail("Cdf");
        }

        WriteQuantile();
        WriteSums("LogDensity", "ln f", derivation.Density);
        if (derivation.Tails is not null)
        {
            WriteSums("LogSurvival", "ln S", derivation.Tails.Survival);
            WriteSums("LogCdf", "ln F", derivation.Tails.Cdf);
        }
    }

    private void WritePoint(string name, string summary, Expr value) =>
        KernelMethod.Write(code, family, name, summary, (family.X, "x"), value);

    private void WriteNumericalTail(string tail)
    {
        code.Doc("summary", "No closed form was found for this tail, so it comes from quadrature of the density.");
        code.Line($"public override T Log{tail}(T x, {KernelMethod.Parameters}) =>");
        code.Line($"    NumericalTail.Log(this, Shared.Support, Tail.{tail}, x, parameters);");
        code.Gap();
        code.Line($"public override void AddLog{tail}(int order, {Data}) =>");
        code.Line($"    NumericalTail.Add(this, Shared.Support, Tail.{tail}, order, {Passed});");
        code.Gap();
    }

    private void WriteQuantile()
    {
        string problem = $"Solves −ln S(x) = {family.CumulativeHazard.Name}";
        if (derivation.Quantile is not { } quantile)
        {
            code.Doc("summary", problem + ". No closed form was found, so it searches for the root.");
            code.Line($"public override T Quantile(T cumulativeHazard, {KernelMethod.Parameters}) =>");
            code.Line("    NumericalQuantile.Solve(this, Shared.Support, cumulativeHazard, parameters);");
            code.Gap();
            return;
        }

        (Variable, string) argument = (family.CumulativeHazard, "cumulativeHazard");
        KernelMethod.Write(code, family, "Quantile", $"{problem}: {KernelMethod.Equation(family, "x", quantile)}", argument, quantile);
        if (derivation.LogQuantile is { } log)
            KernelMethod.Write(code, family, "LogQuantile", KernelMethod.Equation(family, "ln x", log), argument, log);
    }

    /// <summary>Each order has a loop of its own, so that a fit neither computes nor compiles what it does not ask for.</summary>
    private void WriteSums(string name, string symbol, LogTerm term)
    {
        List<Partial> upToSecond = [new([], term.Value), .. term.First, .. term.Second];
        using (code.Block($"public override void Add{name}(int order, {Data})"))
        {
            code.Line("if (order == 0)");
            code.Line($"    {name}Value({Passed});");
            code.Line("else");
            code.Line($"    {name}ToSecondOrder({Passed});");
            code.Line("if (order == 3)");
            code.Line($"    {name}ThirdOrder({Passed});");
        }

        WriteLoop(name + "Value", $"Adds {symbol}.", [upToSecond[0]], 0);
        WriteLoop(name + "ToSecondOrder", $"Adds {symbol} and its first and second derivatives.", upToSecond, 0);
        WriteLoop(name + "ThirdOrder", $"Adds the third derivatives of {symbol}.", term.Third, upToSecond.Count);
    }

    private void WriteLoop(string name, string summary, List<Partial> partials, int offset)
    {
        code.Doc("summary", summary);

        // A caller that inlined the loop would run out of the JIT's inlining budget, and leave each vector operation in it a call.
        code.Line("[MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]");
        using CodeWriter.Scope method = code.Block($"private static void {name}({Data})");
        FormulaWriter body = KernelMethod.Body(code, family, "times", "weights", "sums");
        (string i, string x, string weight) = (body.Names.Claim("i"), body.Names.Claim(family.X.Name), body.Names.Claim("weight"));
        List<(Partial Partial, string Slot, string Name)> sums =
        [
            .. partials.Select((partial, index) => (Partial: partial, Slot: $"sums[{CSharpPrinter.Literal(offset + index)}]"))
                .Where(sum => sum.Partial.Value != Expr.Zero)
                .Select(sum => (sum.Partial, sum.Slot, body.Names.Claim(SumName(sum.Partial)))),
        ];
        if (sums.Count == 0)
            return;

        Func<string[]> writeRest = body.Bind(family.X, x).Hoist(family.X, [.. sums.Select(sum => sum.Partial.Value)]);
        foreach (var row in sums.Select((sum, index) => (sum.Name, Row: index / 4)).GroupBy(sum => sum.Row, sum => sum.Name + " = 0"))
            code.Line($"T {string.Join(", ", row)};");

        using (code.Block($"for (int {i} = 0; {i} < times.Length; {i}++)"))
        {
            code.Line($"T {x} = times[{i}], {weight} = weights[{i}];");
            string[] values = writeRest();
            for (int k = 0; k < sums.Count; k++)
            {
                code.Line(sums[k].Partial.Parameters.Count == 0
                    ? $"{sums[k].Name} += Tails.WeighLog({weight}, {values[k]});"
                    : $"{sums[k].Name} = T.MultiplyAdd({weight}, {values[k]}, {sums[k].Name});");
            }
        }

        foreach (var sum in sums)
            code.Line($"{sum.Slot} += {sum.Name};");
    }

    private string SumName(Partial partial) => partial.Parameters.Count == 0
        ? "total"
        : "d" + string.Concat(partial.Parameters.Reverse().Select(index => LocalNames.Capitalised(family.Parameters[index].Name)));
}
