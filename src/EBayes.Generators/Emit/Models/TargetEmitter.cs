using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Targets;
using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Text;
using static System.FormattableString;

namespace EBayes.Generators.Emit.Models;

/// <summary>Writes the members of a <c>TargetModel</c>, with a kernel for the target, for its logarithm and for each argument.</summary>
internal sealed class TargetEmitter(CodeWriter code, TargetDerivation target)
{
    private readonly MemberWriter members = new(code, target.Declaration);
    private readonly Variable[] variables = [.. target.Readings.Select(reading => reading.Variable)];

    public static void WriteMembers(CodeWriter code, TargetDerivation target) => new TargetEmitter(code, target).Write();

    private static string Meaning(Reading reading) => reading.Kind switch
    {
        ReadingKind.CumulativeHazard => $"−ln S({reading.Argument})",
        ReadingKind.Hazard => $"the hazard at {reading.Argument}",
        ReadingKind.Density => $"the density at {reading.Argument}",
        ReadingKind.Quantile => $"the time at which −ln S is {reading.Argument}",
        ReadingKind.Mean => "the mean life",
        _ => "the distribution's parameter",
    };

    private void Write()
    {
        using (code.Block("public override IReadOnlyList<Reading> Readings { get; } = new Reading[]", "};"))
        {
            foreach (Reading reading in target.Readings)
            {
                string detail = reading.Kind == ReadingKind.Parameter ? $", Name: {Spelling.Quoted(reading.Variable.Name)}"
                    : reading.Argument is { } argument && variables.Any(argument.Contains) ? ", Moves: true" : "";
                code.Line($"new(ReadingKind.{reading.Kind}{detail}),");
            }
        }

        int[] timed = [.. Enumerable.Range(0, variables.Length).Where(i => target.Readings[i].Argument is not null)];
        code.Gap();
        code.Line("public override TargetKernel<T> Kernel<T>() => OfValue<T>.Instance;");
        if (target.Log is not null)
            code.Line("public override TargetKernel<T> LogKernel<T>() => OfLog<T>.Instance;");
        code.Gap();
        using (code.Block("public override TargetKernel<T>? ArgumentKernel<T>(int reading) => reading switch", "};"))
        {
            foreach (int i in timed)
                code.Line(Invariant($"{i} => OfArgument{i}<T>.Instance,"));
            code.Line("_ => null,");
        }

        string legend = string.Join("; ", target.Readings.Select(reading => $"{reading.Variable} is {Meaning(reading)}"));
        WriteKernel("OfValue", $"The target, where {legend}.", target.Value);
        if (target.Log is { } log)
            WriteKernel("OfLog", "The logarithm of the target.", log);
        foreach (int i in timed)
            WriteKernel(Invariant($"OfArgument{i}"), $"The argument of {variables[i]}.", target.Readings[i].Argument!);
    }

    private void WriteKernel(string name, string summary, Expr formula)
    {
        Expr[] first = Array.ConvertAll(variables, variable => Differentiator.Differentiate(formula, variable));
        IEnumerable<Expr> second =
            first.SelectMany((slope, i) => variables.Take(i + 1).Select(by => Differentiator.Differentiate(slope, by)));
        (int Place, Expr Formula)[] jet =
            [.. first.Concat(second).Select((each, i) => (i + 1, each)).Where(each => each.each != Expr.Zero)];

        code.Gap();
        using (members.KernelClass(name, "TargetKernel"))
        {
            code.Doc("summary", summary);
            using (members.KernelMethod($"T Value(ReadOnlySpan<T> readings, {members.Span})"))
                Formulas().Return(formula);
            if (jet.Length == 0)
                return;
            code.Doc("summary", "Its derivatives in the readings, of the first order and then of the second.");
            using (code.Method($"public override void Derivatives(ReadOnlySpan<T> readings, {members.Span}, Span<T> jet)"))
            {
                string[] values = Formulas().Share([.. jet.Select(each => each.Formula)]);
                for (int i = 0; i < values.Length; i++)
                    code.Line(Invariant($"jet[{jet[i].Place}] = {values[i]};"));
            }
        }
    }

    private FormulaWriter Formulas()
    {
        FormulaWriter formulas = members.Formulas(generic: true, "readings", "jet");
        for (int i = 0; i < variables.Length; i++)
            formulas.Input(variables[i], Invariant($"readings[{i}]"));
        return formulas;
    }
}
