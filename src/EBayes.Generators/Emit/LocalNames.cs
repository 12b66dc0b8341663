using System.Globalization;
using EBayes.Generators.Algebra;

namespace EBayes.Generators.Emit;

/// <summary>Hands out the identifiers of one method, so that none is a keyword or hides another or a type that the method uses.</summary>
internal sealed class LocalNames(IEnumerable<string> reserved)
{
    private const int MaxLength = 20;

    private readonly HashSet<string> taken = ["_", "T", "Math", "Real", "Tails", "Numerics", "Special", .. reserved];

    public static string Capitalised(string name) => char.ToUpperInvariant(name[0]) + name.Substring(1);

    /// <summary>A name that says what a value is, such as <c>logScale</c>, or null if there is no short one.</summary>
    public static string? Describe(Expr value) => Phrase(value) is { Length: > 0 and <= MaxLength } phrase
        ? char.ToLowerInvariant(phrase[0]) + phrase.Substring(1)
        : null;

    /// <summary>The name wished for, with a number after it if it is taken.</summary>
    public string Claim(string wish)
    {
        string name = wish;
        for (int number = 2; !taken.Add(name); number++)
            name = wish + number.ToString(CultureInfo.InvariantCulture);
        return Spelling.Identifier(name);
    }

    /// <summary>A letter for a value that has no better name.</summary>
    public string ClaimLetter() =>
        Claim("zuvwpqrs".Select(letter => letter.ToString()).FirstOrDefault(name => !taken.Contains(name)) ?? "u");

    private static string? Phrase(Expr value) => value switch
    {
        { Size: > 7 } => null,
        Variable variable => Capitalised(variable.Name.TrimStart('@')),
        Constant { Value: 1 } => "One",
        Constant { Value: 2 } => "Two",
        Power { Exponent: Constant { Value: -1 } } power => Join("Inverse", Phrase(power.Base)),
        Power { Exponent: Constant { Value: 2 } } power => Join(Phrase(power.Base), "Squared"),
        Power { Exponent: Constant { Value: -2 } } power => Join("Inverse", Phrase(power.Base), "Squared"),
        Power { Exponent: Constant { Value: 0.5 } } power => Join("Sqrt", Phrase(power.Base)),
        Product { Factors: [Constant { Value: -1 }, var only] } => Join("Minus", Phrase(only)),
        Product { Factors: [var top, Power { Exponent: Constant { Value: -1 } } bottom] } => Join(Phrase(top), "Over", Phrase(bottom.Base)),
        Product { Factors: [Power { Exponent: Constant { Value: -1 } } bottom, var top] } => Join(Phrase(top), "Over", Phrase(bottom.Base)),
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
        inverse?.StartsWith("Inverse", StringComparison.Ordinal) == true ? Join(top, "Over", inverse.Substring("Inverse".Length)) : null;

    private static string? Join(params string?[] words) => words.Contains(null) ? null : string.Concat(words);
}
