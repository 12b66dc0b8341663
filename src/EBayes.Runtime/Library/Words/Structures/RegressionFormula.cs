using System.Globalization;
using System.Text.RegularExpressions;

#if NETSTANDARD2_0
using EBayesException = System.FormatException;

namespace EBayes.Generators.Frontend.Sets.Formulas;
#else
namespace EBayes.Words;
#endif

/// <summary>A regression as it is written, <c>PARAMETER ~ TERMS</c>, with its products multiplied out.</summary>
/// <remarks>The generator compiles this file too.</remarks>
/// <param name="Parameter">The name on the left.</param>
/// <param name="Terms">The terms besides the intercept, in order of their degrees as R has them.</param>
internal sealed partial record RegressionFormula(string Parameter, FormulaPart[][] Terms)
{
    public const int MostTerms = 200;

    private const int MostDepth = 20;
    private const string Tokens = @"`[^`]+`|[\w.%°]+|\S";

    public static RegressionFormula Parse(string text)
    {
        if (Array.ConvertAll(text.Split(['~'], 2), side => side.Trim()) is not [{ Length: > 0 } parameter, { Length: > 0 } terms])
            throw new EBayesException($"'{text}' must be written PARAMETER ~ TERMS, as in 'scale ~ log(volts) + supplier'.");
        var parser = new Parser(text, [.. Token().Matches(terms).Cast<Match>().Select(match => match.Value)]);
        return new(parameter, [.. parser.All().Where(term => term.Length > 0).OrderBy(term => term.Length)]);
    }

#if NETSTANDARD2_0
    private static Regex Token() => new(Tokens);
#else
    [GeneratedRegex(Tokens)]
    private static partial Regex Token();
#endif

    private sealed class Parser(string text, string[] tokens)
    {
        private int next, depth;

        private string? Peek => next < tokens.Length ? tokens[next] : null;

        public List<FormulaPart[]> All() => Sum() is var terms && Peek is null ? terms : throw Unexpected();

        private List<FormulaPart[]> Sum()
        {
            List<FormulaPart[]> terms = Crossing();
            while (Takes("+"))
                terms = Distinct([.. terms, .. Crossing()]);
            return terms;
        }

        private List<FormulaPart[]> Crossing()
        {
            List<FormulaPart[]> terms = Interaction();
            while (Takes("*") && Interaction() is var others)
                terms = Distinct([.. terms, .. others, .. Products(terms, others)]);
            return terms;
        }

        private List<FormulaPart[]> Interaction()
        {
            List<FormulaPart[]> terms = Operand();
            while (Takes(":"))
                terms = Distinct(Products(terms, Operand()));
            return terms;
        }

        private List<FormulaPart[]> Operand()
        {
            if (Takes("1"))
                return [[]];
            if (!Takes("("))
                return [[Power()]];
            List<FormulaPart[]> terms = ++depth > MostDepth ? throw Error("it is nested too deeply.") : Sum();
            depth--;
            return Takes(")") ? terms : throw Unexpected();
        }

        private FormulaPart Power()
        {
            int start = next;
            FormulaPart part = Call();
            if (Takes("^"))
            {
                double sign = Takes("-") ? -1 : 1;
                if (!double.TryParse(Peek, NumberStyles.Float, CultureInfo.InvariantCulture, out double power)
                    || Math.Abs(power) is not (> 1e-300 and < double.PositiveInfinity) || part.IsFactor)
                    throw Error("a power needs a column of numbers and an exponent other than 0, as in log(stress)^2.");
                (part, next) = (part with { Power = sign * power }, next + 1);
            }

            return part with { Text = Joined(start, next) };
        }

        private FormulaPart Call()
        {
            if (Peek is not { } name || name == "0"
                || !(char.IsLetterOrDigit(name[0]) || name[0] is '_' or '.' or '%' or '°' || name.Length > 1))
                throw Unexpected();

            // The word of a transform may have hyphens.
            int end = next + 1;
            while (end + 1 < tokens.Length && tokens[end] == "-")
                end += 2;
            if (end >= tokens.Length || tokens[end] != "(")
                return new(tokens[next++].Trim('`'), []);
            (name, next) = (Joined(next, end), end + 1);
            FormulaPart inner = ++depth > MostDepth ? throw Error("it is nested too deeply.") : Call();
            depth--;
            if (!Takes(")") || inner.IsFactor || (name == "factor" && !inner.IsBare))
                throw Error($"{name}( ) takes the name of one column. Write a power as a^2 or log(a)^2, and a product as a:b.");
            return name == "factor" ? inner with { IsFactor = true } : inner with { Transforms = [.. inner.Transforms, name] };
        }

        private static List<FormulaPart[]> Products(List<FormulaPart[]> first, List<FormulaPart[]> second) =>
            [.. second.SelectMany(right => first.Select(left =>
                left.Concat(right).GroupBy(part => part.Text).Select(Enumerable.First).ToArray()))];

        private List<FormulaPart[]> Distinct(List<FormulaPart[]> terms)
        {
            terms = [.. terms.GroupBy(term =>
                string.Join(":", term.Select(part => part.Text).OrderBy(part => part, StringComparer.Ordinal)))
                .Select(Enumerable.First)];
            return terms.Count <= MostTerms ? terms : throw Error($"it has more than {MostTerms} terms, which is the limit.");
        }

        private string Joined(int start, int end) => string.Join("", tokens, start, end - start);

        private bool Takes(string token) => Peek == token && ++next > 0;

        private EBayesException Unexpected() => Error(Peek switch
        {
            null => "it ends too soon.",
            "-" or "0" =>
                "terms cannot be taken away. Put a name with a hyphen in backticks, and fix an intercept at 0 by giving it as known.",
            _ => $"'{Peek}' is out of place. Join terms by +, : or *, and put a name with spaces or signs in backticks.",
        });

        private EBayesException Error(string cause) => new($"in '{text}', {cause}");
    }
}

/// <summary>One of the quantities that a term multiplies, as it is written.</summary>
/// <param name="Column">The name of its column.</param>
/// <param name="Transforms">The words of its transforms, innermost first.</param>
internal sealed record FormulaPart(string Column, string[] Transforms)
{
    public string Text { get; init; } = Column;

    public bool IsFactor { get; init; }

    public double Power { get; init; } = 1;

    public bool IsBare => Transforms.Length == 0 && Power == 1;
}
