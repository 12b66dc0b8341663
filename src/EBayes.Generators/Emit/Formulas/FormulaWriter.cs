using EBayes.Generators.Algebra;
using EBayes.Generators.Emit.Text;

namespace EBayes.Generators.Emit.Formulas;

/// <summary>Writes the body of one method from canonical formulas, computing what they share once, in named locals.</summary>
/// <param name="code">Where the lines go.</param>
/// <param name="generic">Whether values are of type <c>T</c>, or else <c>double</c>.</param>
/// <param name="reserved">The method's own parameters and any locals that the caller writes.</param>
internal sealed class FormulaWriter(CodeWriter code, bool generic, params string[] reserved)
{
    /// <summary>A part that prints wider than this gets a line of its own.</summary>
    private const int MaxWidth = 72;

    private readonly CSharpPrinter printer = new(generic);
    private readonly Dictionary<Expr, Expr> locals = [];
    private readonly Dictionary<Expr, (string Name, string Source)> inputs = [];
    private readonly Dictionary<Expr, string> preferred = [];

    public LocalNames Names { get; } = new(reserved);

    private string Type => generic ? "T" : "double";

    /// <summary>Says that a variable, or any other part, is already held by this C# identifier.</summary>
    public FormulaWriter Bind(Expr part, string identifier)
    {
        locals[part] = new Variable(identifier);
        return this;
    }

    /// <summary>Says where to read a variable, such as <c>parameters[0]</c>. It gets a local if it is used.</summary>
    public FormulaWriter Input(Variable variable, string source, string? name = null)
    {
        inputs[variable] = (Names.Claim(name ?? variable.Name), source);
        return this;
    }

    /// <summary>Gives a lowered part the name that it has in the derivation, should it need a local.</summary>
    public void Prefer(Expr part, string name) => preferred[part] = name;

    /// <summary>Returns a result. Differences are written with the subject first, as in x − mu.</summary>
    public void Return(Expr result, Variable? subject = null) =>
        code.Line($"return {Write(Lowering.Lower([result], subject), _ => true)[0]};");

    /// <summary>Writes the locals that the results need, and gives the C# for each result.</summary>
    public string[] Share(params Expr[] results) => Write(Lowering.Lower(results, null), _ => true);

    /// <summary>Writes now whatever is free of a loop's variable. The function that it gives, called in the loop, does the rest.</summary>
    public Func<string[]> Hoist(Variable varying, params Expr[] results)
    {
        Expr[] lowered = Lowering.Lower(results, varying);
        HashSet<Expr> varies = [varying];
        HashSet<Expr> hoisted = [.. lowered];
        foreach (Expr part in new Sum([.. lowered]).Parts().Where(part => part.Operands.Any(varies.Contains)))
        {
            varies.Add(part);
            hoisted.UnionWith(part.Operands);
        }

        hoisted.UnionWith([.. hoisted.Where(IsNegation).Select(part => part.Operands[1])]);
        Write(lowered, part => !varies.Contains(part), hoisted);
        return () => Write(lowered, _ => true);
    }

    private string[] Write(Expr[] results, Func<Expr, bool> isDue, HashSet<Expr>? hoisted = null)
    {
        List<Expr> parts = [];
        Dictionary<Expr, int> uses = [];
        foreach (Expr result in results)
            Count(result, 1);

        ReadInputs([.. inputs.Keys.Where(uses.ContainsKey)]);
        foreach (Expr part in parts.Where(isDue))
        {
            if (locals.ContainsKey(part))
                continue;
            Expr value = Inline(part);
            if (value is Constant or Variable or Call { Arguments: [Constant] } or Call { Function: Function.OrLogZero }
                || IsNegation(part))
                continue;
            bool isHoisted = hoisted?.Contains(part) == true;
            if (uses[part] == 1 && !isHoisted && (IsResult(part) || printer.Write(value).Length <= MaxWidth))
                continue;

            // A call is named after its argument, so that gets a name first.
            if (!preferred.ContainsKey(part) && Names.Spell(value) is null && part is Call { Arguments: [var argument] })
                Name(IsNegation(argument) ? argument.Operands[1] : argument);
            Name(part);
        }

        return [.. results.Where(isDue).Select(result => printer.Write(Inline(result)))];

        bool IsResult(Expr part) =>
            results.Any(result => part == (result is Call { Function: Function.OrLogZero } call ? call.Argument : result));

        Expr Inline(Expr part) => locals.TryGetValue(part, out Expr? local)
            ? local
            : Lowering.WithOperands(part, [.. part.Operands.Select(Inline)]);

        void Name(Expr part)
        {
            if (Inline(part) is not (Variable or Constant) and var value)
            {
                string name = preferred.TryGetValue(part, out string? wish)
                    ? Names.Claim(wish)
                    : Names.ClaimFor(value, hoisted is not null);
                code.Line($"{Type} {name} = {printer.Write(value)};");
                Bind(part, name);
            }
        }

        void Count(Expr part, int times)
        {
            if (locals.ContainsKey(part))
                return;
            uses[part] = uses.TryGetValue(part, out int before) ? before + times : times;
            if (before > 0 && !IsNegation(part))
                return;
            bool repeats = part is Power { Exponent: Constant { IsInteger: true, Value: not -1 } };
            foreach (Expr operand in part.Operands)
                Count(operand, repeats ? 2 : IsNegation(part) ? times : 1);
            if (before == 0)
                parts.Add(part);
        }
    }

    /// <summary>A change of sign costs nothing, so it is what is negated that gets shared.</summary>
    private static bool IsNegation(Expr part) => part is Product { Factors: [Constant { Value: -1 }, _] };

    private void ReadInputs(List<Expr> used)
    {
        if (used.Count > 0)
            code.Line($"{Type} {string.Join(", ", used.Select(input => $"{inputs[input].Name} = {inputs[input].Source}"))};");
        used.ForEach(input => Bind(input, inputs[input].Name));
    }
}
