using EBayes.Generators.Algebra;

namespace EBayes.Generators.Emit.Formulas;

/// <summary>Prints a formula as C#, over <c>double</c> or over a <c>T</c> that implements <c>IReal</c>.</summary>
/// <param name="generic">Whether the variables are of type <c>T</c>.</param>
internal sealed class CSharpPrinter(bool generic) : InfixPrinter
{
    /// <summary>The highest power that is printed as a product.</summary>
    public const int MaxRepeat = 4;

    protected override string Minus => "-";

    protected override string Times => " * ";

    /// <summary>A number as a C# expression that converts to <c>double</c>.</summary>
    public static string Literal(double value) => value switch
    {
        double.NaN => "double.NaN",
        double.PositiveInfinity => "double.PositiveInfinity",
        < 0 => "-" + Literal(-value),
        Math.PI => "Math.PI",
        2 * Math.PI => "Math.Tau",
        _ when value == Math.Sqrt(2) => "Math.Sqrt(2)",
        _ => Digits(value) is var digits && value > int.MaxValue && digits.All(char.IsDigit) ? digits + ".0" : Digits(value),
    };

    protected override string Number(double magnitude) => Literal(magnitude);

    protected override string Name(Variable variable) => variable.Name;

    protected override (string, Level) RenderPower(Power power) => power.Exponent switch
    {
        Constant { Value: 0.5 } => ($"{(generic ? "T" : "Math")}.Sqrt({Write(power.Base)})", Level.Atom),
        Constant { IsInteger: true, Value: > 0 and <= MaxRepeat } n when power.Base is not Constant =>
            (string.Join(Times, Enumerable.Repeat(Operand(power.Base, Level.Power), (int)n.Value)), Level.Product),
        _ => (generic ? Generic("Real.Pow", power.Operands) : $"Math.Pow({List(power.Operands)})", Level.Atom),
    };

    protected override (string, Level) RenderCall(Call call) => (call.Function switch
    {
        Function.IfNegative when generic => $"T.Choose({AsT(call.Argument)} < 0, {List(call.Arguments.Skip(1))})",
        Function.IfNegative => $"({Write(call.Argument)} < 0 ? {Write(call.Arguments[1])} : {Write(call.Arguments[2])})",
        Function.Log or Function.Exp when call.Argument is Constant => $"Math.{call.Function}({Write(call.Argument)})",
        Function.Min or Function.Max => $"{(generic ? "T" : "Math")}.{call.Function}({List(call.Arguments)})",
        _ when !generic => $"{ScalarOwner(call.Function)}.{MethodName(call.Function)}({List(call.Arguments)})",
        <= Function.Abs => $"T.{call.Function}({Write(call.Argument)})",
        Function.Polygamma => Generic("Real.Polygamma", call.Arguments, first: 1),
        Function.LogExpRel or Function.LogNormalHazard when !IsNumber(call.Argument) =>
            $"{Owner(call.Function)}.{call.Function}({List(call.Arguments)})",
        _ => Generic($"{Owner(call.Function)}.{MethodName(call.Function)}", call.Arguments),
    }, Level.Atom);

    private static string Owner(Function function) => function is >= Function.Logistic and <= Function.OrLogZero ? "Tails" : "Real";

    private static string MethodName(Function function) => function.ToString().Replace("Derivative", "");

    private static string ScalarOwner(Function function) => function switch
    {
        Function.Log1P or Function.ExpM1 or Function.Sign or > Function.GammaQ => "Numerics",
        >= Function.NormalCdf => "Special",
        _ => "Math",
    };

    private static bool IsNumber(Expr expr) => expr is not Variable && expr.Operands.All(IsNumber);

    private string AsT(Expr expr) => IsNumber(expr) ? $"(T)({Write(expr)})" : Write(expr);

    /// <summary>A call that names its type argument only where C# cannot infer it.</summary>
    private string Generic(string method, EquatableArray<Expr> arguments, int first = 0) =>
        $"{method}{(arguments.Skip(first).Take(2).Any(IsNumber) ? "<T>" : "")}({List(arguments)})";
}
