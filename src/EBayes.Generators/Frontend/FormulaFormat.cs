using System.Globalization;
using EBayes.Generators.Algebra;

namespace EBayes.Generators.Frontend;

/// <summary>The text in which a declaration travels between assemblies: a field to a line, with formulas in prefix notation.</summary>
/// <remarks>Compiled assemblies hold this text for good. A change to it needs a new version, and a reader for each old one.</remarks>
internal static class FormulaFormat
{
    /// <summary>The latest version. A declaration is written in the earliest that can hold it.</summary>
    public const int Version = 2;

    /// <summary>What stands before each line of a base.</summary>
    private static readonly string[] BaseKeys = ["first", "second"];

    public static IEnumerable<string> Lines(Declaration declaration) =>
    [
        NeedsSecond(declaration) ? "format 2" : "format 1",
        $"name {declaration.Name}",
        $"word {declaration.Word}",
        $"role {declaration.Role}",
        .. declaration.Arguments.Select(
            argument => $"argument {argument.Name} {argument.Domain} {argument.Above ?? "-"} {argument.Below ?? "-"}"),
        .. declaration.Arguments.Where(argument => argument.IsCovariate).Select(argument => $"covariate {argument.Name}"),
        .. declaration.Arguments.Where(argument => argument.IsParameter).Select(argument => $"parameter {argument.Name}"),
        .. from argument in declaration.Arguments
           where argument.Between is not null
           select $"between {argument.Name} {Write(argument.Range.Lower)} {Write(argument.Range.Upper)}",
        .. Enumerable.Repeat("life", declaration.Lives),
        .. declaration.Bases.SelectMany((basis, i) => Lines(basis.Declaration).Select(line => $"{BaseKeys[i]} {line}")),
        $"body {Write(declaration.Body)}",
        .. declaration.Statistics.Select(statistic => $"statistic {statistic.Parameter} {Write(statistic.Term)}"),
        $"summary {declaration.Summary}",
    ];

    /// <exception cref="FormatException">The text is damaged, or of a later format.</exception>
    public static Declaration Read(string text)
    {
        ILookup<string, string> fields = text.Split('\n').Select(line => line.Split([' '], 2)).ToLookup(line => line[0], line => line[^1]);
        string format = One("format");
        if (format is not ("1" or "2"))
        {
            throw new FormatException(
                FormattableString.Invariant($"its formula has format {format}, and this EBayes reads formats up to {Version}"));
        }
        return new Declaration(
            One("name"),
            One("word"),
            Named<Role>(One("role")),
            [.. fields["argument"].Select(ReadArgument).Select(Marked)],
            ReadFormula(One("body")),
            [.. fields["statistic"].Select(line => line.Split([' '], 2))
                .Select(line => new DeclaredStatistic(line[0], ReadFormula(line[^1])))],
            One("summary"))
        {
            Lives = fields["life"].Count(),
            Bases = [.. BaseKeys.Where(fields.Contains).Select(key => new Reference(Read(string.Join("\n", fields[key]))))],
        };

        Argument Marked(Argument argument) => argument with
        {
            IsCovariate = fields["covariate"].Contains(argument.Name),
            IsParameter = fields["parameter"].Contains(argument.Name),
            Between = fields["between"].Select(line => line.Split(' ')).FirstOrDefault(line => line[0] == argument.Name)
                is [_, var a, var b]
                ? new(ReadFormula(a).Coefficient(), ReadFormula(b).Coefficient())
                : null,
        };

        string One(string key) => fields[key].FirstOrDefault() ?? throw Damaged();
    }

    private static bool NeedsSecond(Declaration declaration) =>
        declaration.Role > Role.Hyperprior || declaration.Lives > 0
        || declaration.Arguments.Any(argument => argument.IsCovariate || argument.Between is not null);

    private static string Write(Expr formula) => formula switch
    {
        Constant constant => InfixPrinter.Digits(constant.Value),
        Variable variable => variable.Name,
        Sum sum => Write("+", sum.Terms),
        Product product => Write("*", product.Factors),
        Power power => Write("^", [power.Base, power.Exponent]),
        Call call => Write(call.Function.ToString(), call.Arguments),
        _ => throw new ArgumentOutOfRangeException(nameof(formula)),
    };

    private static string Write(string head, EquatableArray<Expr> operands) => $"({head} {string.Join(" ", operands.Select(Write))})";

    private static Argument ReadArgument(string line) => line.Split(' ') is [var name, var domain, var above, var below]
        ? new(name, Named<Domain>(domain), above == "-" ? null : above, below == "-" ? null : below)
        : throw Damaged();

    private static Expr ReadFormula(string text)
    {
        var tokens = new Queue<string>(text.Replace("(", "( ").Replace(")", " )").Split([' '], StringSplitOptions.RemoveEmptyEntries));
        Expr formula = Operand(Next());
        return tokens.Count == 0 ? formula : throw Damaged();

        string Next() => tokens.Count > 0 ? tokens.Dequeue() : throw Damaged();

        Expr Operand(string token)
        {
            if (token != "(")
            {
                return token[0] is '-' or (>= '0' and <= '9')
                    ? new Constant(double.Parse(token, CultureInfo.InvariantCulture))
                    : new Variable(token);
            }

            string head = Next();
            List<Expr> operands = [];
            while (Next() is var next and not ")")
                operands.Add(Operand(next));
            return head switch
            {
                "+" => new Sum([.. operands]),
                "*" => new Product([.. operands]),
                "^" => operands is [var @base, var exponent] ? new Power(@base, exponent) : throw Damaged(),
                _ => new Call(Named<Function>(head), [.. operands]),
            };
        }
    }

    private static T Named<T>(string name) where T : struct, Enum =>
        Enum.TryParse(name, out T value) ? value : throw new FormatException($"its formula uses '{name}', which this EBayes does not know");

    private static FormatException Damaged() => new("its stored formula is damaged");
}
