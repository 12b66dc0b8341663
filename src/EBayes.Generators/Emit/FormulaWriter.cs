using EBayes.Generators.Algebra;

namespace EBayes.Generators.Emit;

/// <summary>Writes the body of one method from canonical formulas, computing what they share once, in named locals.</summary>
/// <param name="code">Where the lines go.</param>
/// <param name="generic">Whether values are of type <c>T</c>, or else <c>double</c>.</param>
/// <param name="reserved">The method's own parameters and any locals that the caller writes.</param>
internal sealed class FormulaWriter(CodeWriter code, bool generic, params string[] reserved)
{
    /// <summary>A part that prints wider than this gets a line of its own.</summary>
    private const int MaxWidth = 72;

    private readonly CSharpPrinter printer = new(generic, name => name);
    private readonly Dictionary<Expr, Expr> locals = [];
    private readonly Dictionary<Expr, (string Name, string Source)> inputs = [];
    private readonly Dictionary<Expr, string> wishes = [];

    public LocalNames Names { get; } = new(reserved);

    /// <summary>Says that a variable, or any other part, is already held by this C# identifier.</summary>
    public FormulaWriter Bind(Expr part, string identifier)
    {
        locals[part] = new Variable(identifier);
        return this;
    }

    /// <summary>Says where to read a variable, such as <c>parameters[0]</c>. It gets a local of its own name if it is used.</summary>
    public FormulaWriter Input(Variable variable, string source)
    {
        inputs[variable] = (Names.Claim(variable.Name), source);
        return this;
    }

    /// <summary>Gives a part a local of this name, should it occur.</summary>
    public FormulaWriter Name(Expr part, string name)
    {
        wishes[part] = name;
        return this;
    }

    public void Return(Expr result) => code.Line($"return {Share(result)[0]};");

    /// <summary>Writes the locals that the results need, and gives the C# for each result.</summary>
    public string[] Share(params Expr[] results) => Write([.. results.Select(result => Lowering.Lower(result, null))], _ => true);

    /// <summary>Writes now whatever is free of a loop's variable. The function that it gives, called in the loop, does the rest.</summary>
    public Func<string[]> Hoist(Variable varying, params Expr[] results)
    {
        Expr[] lowered = [.. results.Select(result => Lowering.Lower(result, varying))];
        HashSet<Expr> varies = [varying];
        HashSet<Expr> hoisted = [.. lowered];
        foreach (Expr part in new Sum([.. lowered]).Parts().Where(part => part.Operands.Any(varies.Contains)))
        {
            varies.Add(part);
            hoisted.UnionWith(part.Operands);
        }

        Write(lowered, part => !varies.Contains(part), hoisted);
        return () => Write(lowered, _ => true);
    }

    private string[] Write(Expr[] results, Func<Expr, bool> isDue, HashSet<Expr>? hoisted = null)
    {
        List<Expr> parts = [];
        Dictionary<Expr, int> uses = [];
        foreach (Expr result in results)
            Count(result, 1);

        foreach (KeyValuePair<Expr, (string Name, string Source)> input in inputs.Where(input => uses.ContainsKey(input.Key)))
            Declare(input.Key, input.Value.Name, input.Value.Source);

        Dictionary<Expr, Expr> inline = [];
        foreach (Expr part in parts.Where(isDue))
        {
            if (locals.ContainsKey(part))
                continue;
            Expr value = inline[part] = Lowering.WithOperands(part, [.. part.Operands.Select(Current)]);
            if (value is Constant or Variable or Product { Factors: [Constant { Value: -1 }, Variable] } or Call { Arguments: [Constant] })
                continue;
            bool wished = wishes.TryGetValue(part, out string? name);
            if (wished || uses[part] > 1 || hoisted?.Contains(part) == true || (!results.Contains(part) && printer.Write(value).Length > MaxWidth))
                Declare(part, (name ?? LocalNames.Describe(value)) is { } wish ? Names.Claim(wish) : Names.ClaimLetter(), printer.Write(value));
        }

        return [.. results.Where(isDue).Select(result => printer.Write(Current(result)))];

        Expr Current(Expr part) => locals.TryGetValue(part, out Expr? local) ? local : inline[part];

        void Count(Expr part, int times)
        {
            if (locals.ContainsKey(part))
                return;
            uses[part] = uses.TryGetValue(part, out int before) ? before + times : times;
            if (before > 0)
                return;
            bool repeats = part is Power { Exponent: Constant { IsInteger: true, Value: not -1 } };
            foreach (Expr operand in part.Operands)
                Count(operand, repeats ? 2 : 1);
            parts.Add(part);
        }
    }

    private void Declare(Expr part, string name, string value)
    {
        code.Line($"{(generic ? "T" : "double")} {name} = {value};");
        Bind(part, name);
    }
}
