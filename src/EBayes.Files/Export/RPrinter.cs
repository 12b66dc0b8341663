using System.Text.RegularExpressions;
using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Files.Export;

/// <summary>Prints a declaration's formulas for base R, keeping the forms that do not cancel.</summary>
/// <param name="declaration">Whose formulas they are.</param>
/// <param name="given">The script's names for the variables that are not the declaration's parameters or constants.</param>
internal sealed partial class RPrinter(Declaration declaration, params (Expr Variable, string Name)[] given) : InfixPrinter
{
    /// <summary>R's reserved words, and the names without a dot that the script itself uses for values.</summary>
    private static readonly string[] Taken =
    [
        "if", "else", "repeat", "while", "function", "for", "in", "next", "break", "TRUE", "FALSE", "NULL", "Inf", "NaN", "NA", "NA_real_",
        "NA_integer_", "NA_character_", "NA_complex_", "x", "q", "p", "n", "u", "d", "H", "log", "value", "failed", "running", "between",
        "found", "mle", "results", "posterior", "theta", "loglik", "pick", "report", "log1mexp", "log1pexp", "logaddexp", "peaks",
        "f", "side", "rises", "excess", "from", "to", "integral",
    ];

    /// <summary>The names of the parameters or constants, as declared wherever R allows that.</summary>
    public string[] Parameters { get; } =
        [.. declaration.Parameters().Select((parameter, i) => Identifier(parameter.Name, $"par.{i + 1}"))];

    protected override string Minus => "-";

    protected override string Times => " * ";

    [GeneratedRegex("^[A-Za-z][A-Za-z0-9_]*$")]
    private static partial Regex Plain { get; }

    public static string Literal(double value) =>
        value < 0 ? $"-{Literal(-value)}" : double.IsPositiveInfinity(value) ? "Inf" : Digits(value);

    /// <summary>A user's name wherever R and the script allow it, and otherwise one with a dot.</summary>
    public static string Identifier(string name, string otherwise) =>
        !Plain.IsMatch(name) ? otherwise : Taken.Contains(name) ? $"{name}." : name;

    public static string Quoted(string? text) => $"\"{Output.Escape.Plain(text ?? "").Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    /// <summary>The last arguments of a function: the constants, with their values as defaults.</summary>
    public string Defaults(ReadOnlySpan<double> constants) =>
        string.Concat(Parameters.Zip(constants.ToArray(), (name, value) => $", {name} = {Literal(value)}"));

    protected override string Number(double magnitude) => Literal(magnitude);

    protected override string Name(Variable variable) => Array.Find(given, each => each.Variable == variable).Name
        ?? Parameters.Where((_, i) => declaration.Parameters()[i].Name == variable.Name).FirstOrDefault(variable.Name);

    protected override (string, Level) RenderPower(Power power) => power.Exponent is Constant { Value: 0.5 }
        ? ($"sqrt({Write(power.Base)})", Level.Atom)
        : ($"{Operand(power.Base, Level.Atom)}^{Operand(power.Exponent, Level.Atom)}", Level.Power);

    protected override (string, Level) RenderCall(Call call)
    {
        (Expr u, Expr last) = (call.Argument, call.Arguments[^1]);
        string Gamma(string function, string options) => $"stats::{function}({Write(call.Arguments[1])}, {Write(u)}{options})";

        return Rewritten(call) is { } plain ? Render(plain) : (call.Function switch
        {
            <= Function.Atanh or Function.Log1PExp or Function.Log1MExp or Function.LogAddExp =>
                $"{call.Function.ToString().ToLowerInvariant()}({List(call.Arguments)})",
            Function.Min or Function.Max => $"p{call.Function.ToString().ToLowerInvariant()}({List(call.Arguments)})",
            Function.ExpM1Over => $"expm1.over({List(call.Arguments)})",
            Function.Log1POver => $"log1p.over({List(call.Arguments)})",
            Function.LogGamma => $"lgamma({Write(u)})",
            Function.Polygamma => $"psigamma({Write(last)}, {Write(u)})",
            Function.Acot => $"atan2(1, {Write(u)})",
            Function.NormalCdf => $"stats::pnorm({Write(u)})",
            Function.LogNormalCdf => $"stats::pnorm({Write(u)}, log.p = TRUE)",
            Function.NormalQuantileFromLog => $"stats::qnorm({Write(u)}, log.p = TRUE)",
            Function.GammaP => Gamma("pgamma", ""),
            Function.GammaQ => Gamma("pgamma", ", lower.tail = FALSE"),
            Function.LogGammaP => Gamma("pgamma", ", log.p = TRUE"),
            Function.LogGammaQ => Gamma("pgamma", ", lower.tail = FALSE, log.p = TRUE"),
            Function.GammaQuantile => $"stats::qgamma({Write(-last)}, {Write(u)}, lower.tail = FALSE, log.p = TRUE)",
            Function.IfNegative => $"pick({Write(u)} < 0, {List(call.Arguments.Skip(1))})",
            _ => throw new EBayesException($"base R has no function for {call.Function}, which the formulas of {declaration.Word} need."),
        }, Level.Atom);
    }

    /// <summary>A call in terms of those that R or the script's helpers have; null if it is one of those.</summary>
    private static Expr? Rewritten(Call call)
    {
        static Expr Complement(Expr log) => new Call(Function.Log1MExp, [log]);

        Expr u = call.Argument;
        return call.Function switch
        {
            Function.Erfc => 2 * Expr.Apply(Function.NormalCdf, -Math.Sqrt(2) * u),
            Function.Erf => Expr.Apply(Function.Sign, u) * Expr.Apply(Function.GammaP, 0.5, u * u),
            Function.LogExpM1 => u + Complement(-u),
            Function.ExpBeyondLinear => Expr.Apply(Function.ExpM1, u) - u,
            Function.LogLog1PExp => new Call(Function.Log, [new Call(Function.Log1PExp, [u])]),
            Function.LogInverseCloglog => Complement(-Expr.Exp(u)),
            Function.CloglogOfLog => new Call(Function.Log, [-Complement(u)]),
            Function.CloglogOfComplement => new Call(Function.Log, [-Complement(-Expr.Exp(u))]),
            Function.LogExpRel when call.Arguments[1] == Expr.Zero =>
                Expr.Apply(Function.Max, u, 0) + Expr.Log(Expr.Apply(Function.ExpM1Over, -Expr.Apply(Function.Abs, u), 1)),
            Function.Logistic or Function.CappedExp or Function.OrLogZero or Function.NormalHazard or Function.LogGammaRatio =>
                Composites.Definition(call),
            _ => null,
        };
    }
}
