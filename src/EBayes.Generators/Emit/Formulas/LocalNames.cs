using System.Globalization;
using EBayes.Generators.Algebra;
using EBayes.Generators.Emit.Text;

namespace EBayes.Generators.Emit.Formulas;

/// <summary>Hands out the identifiers of one method, so that none is a keyword or hides another or a type that the method uses.</summary>
internal sealed class LocalNames(IEnumerable<string> reserved)
{
    private const int MaxLength = 20;

    private readonly HashSet<string> taken = ["_", "T", "Math", "Real", "Tails", "Numerics", "Special", .. reserved];

    /// <summary>The names that do not spell their value out, so that a name joined from several of them would say nothing.</summary>
    private readonly HashSet<string> vague = [];

    /// <summary>The name wished for, with a number after it if it is taken.</summary>
    public string Claim(string wish)
    {
        string name = wish;
        for (int number = 2; !taken.Add(name); number++)
            name = wish + number.ToString(CultureInfo.InvariantCulture);
        return Spelling.Identifier(name);
    }

    /// <summary>A name that says what a value is, such as <c>logScale</c>. Failing that, a letter, or a factor of a loop.</summary>
    public string ClaimFor(Expr value, bool isBeforeLoop)
    {
        string? spelt = Spell(value);
        string name = Claim(spelt ?? (IsLogRatio(value) ? "logRatio" : isBeforeLoop ? "factor" : Letter()));
        if (spelt is null || IsVague(value))
            vague.Add(name);
        return name;
    }

    /// <summary>A short name that spells a value out, or null.</summary>
    public string? Spell(Expr value) =>
        !IsLogRatio(value) && !(IsVague(value) && (value is Product || value.Variables().Count() > 1))
        && Phrase(value) is { Length: > 0 and <= MaxLength } phrase
            ? Spelling.Lowered(phrase)
            : null;

    private static bool IsLogRatio(Expr value) => value is Sum { Terms: [var left, var right] }
        && left.Coefficient() * right.Coefficient() == -1
        && value.Operands.All(term => Phrase(term.WithoutCoefficient()) is ['L', 'o', 'g', var next, ..] && !char.IsLower(next));

    private static string? Phrase(Expr value) => value switch
    {
        { Size: > 7 } => null,
        Variable variable => Spelling.Capitalised(variable.Name.TrimStart('@')),
        Constant { Value: 1 } => "One",
        Constant { Value: 2 } => "Two",
        Power { Exponent: Constant { Value: -1 } } power => Join("Inverse", Phrase(power.Base)),
        Power { Exponent: Constant { Value: 2 } } power => Join(Phrase(power.Base), "Squared"),
        Power { Exponent: Constant { Value: 3 } } power => Join(Phrase(power.Base), "Cubed"),
        Power { Exponent: Constant { Value: 0.5 } } power => Join("Sqrt", Phrase(power.Base)),
        Product { Factors: [Constant { Value: -1 }, var only] } => Join("Minus", Phrase(only)),
        Product { Factors: [var left, var right] } => Quotient(Phrase(left), Phrase(right)) ?? Quotient(Phrase(right), Phrase(left))
            ?? Join(Phrase(left), Phrase(right)),
        Sum { Terms: [var left, var right] } when right.Coefficient() == -1 =>
            Join(Phrase(left), "Minus", Phrase(right.WithoutCoefficient())),
        Sum { Terms: [var left, var right] } when left.Coefficient() == -1 =>
            Join(Phrase(right), "Minus", Phrase(left.WithoutCoefficient())),
        Sum { Terms: [var left, var right] } => Join(Phrase(left), "Plus", Phrase(right)),
        Call { Function: Function.Polygamma, Argument: Constant { Value: <= 2 } order } call =>
            Join(order.Value == 0 ? "Digamma" : order.Value == 1 ? "Trigamma" : "Tetragamma", Phrase(call.Arguments[1])),
        Call { Arguments.Count: 1 } call => Join(call.Function.ToString(), Phrase(call.Argument)),
        _ => null,
    };

    private static string? Quotient(string? top, string? inverse) =>
        inverse?.StartsWith("Inverse", StringComparison.Ordinal) == true ? Join(top, "Over", inverse["Inverse".Length..]) : null;

    private static string? Join(params string?[] words) => words.Contains(null) ? null : string.Concat(words);

    private bool IsVague(Expr value) => value.Variables().Any(variable => vague.Contains(variable.Name));

    private string Letter() => "zuvwpqrs".Select(letter => letter.ToString()).FirstOrDefault(name => !taken.Contains(name)) ?? "u";
}
