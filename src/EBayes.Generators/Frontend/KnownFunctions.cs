using EBayes.Generators.Algebra;
using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Frontend;

/// <summary>The functions of <c>Math</c>, <c>double</c> and <c>Special</c> that a formula may call, each in the algebra's terms.</summary>
internal static class KnownFunctions
{
    private static readonly Constant Ln2 = new(0.6931471805599453);
    private static readonly Constant Ln10 = new(2.302585092994046);
    private static readonly Constant Pi = new(Math.PI);

    public static bool IsLibrary(INamedTypeSymbol type) =>
        type.SpecialType == SpecialType.System_Double
            || (type.DeclaringSyntaxReferences.IsEmpty && type.ToDisplayString() is "System.Math" or "EBayes.Special");

    public static bool IsLife(ITypeSymbol type) => type.TypeKind == TypeKind.Interface && type.ToDisplayString() is "EBayes.ILife";

    /// <summary>The call as a formula, or null if the function is not one of those known.</summary>
    public static Expr? Apply(string name, Expr[] arguments) => (name, arguments) switch
    {
        ("Pow", [var x, var y]) => new Power(x, y),
        ("Min", [_, _]) => new Call(Function.Min, [.. arguments]),
        ("Max", [_, _]) => new Call(Function.Max, [.. arguments]),
        ("Sqrt", [var x]) => new Power(x, new Constant(0.5)),
        ("Cbrt", [var x]) => Root(x, 3),
        ("RootN", [var x, Constant { Value: not 0 } n]) => Root(x, n.Value),
        ("Hypot", [var x, var y]) => new Power(new Sum([Square(x), Square(y)]), new Constant(0.5)),
        ("FusedMultiplyAdd", [var x, var y, var z]) => new Sum([Times(x, y), z]),
        ("Log", [var x, var y]) => Over(Of(Function.Log, x), Of(Function.Log, y)),
        ("Log2", [var x]) => Over(Of(Function.Log, x), Ln2),
        ("Log10", [var x]) => Over(Of(Function.Log, x), Ln10),
        ("LogP1", [var x]) => Of(Function.Log1P, x),
        ("Log2P1", [var x]) => Over(Of(Function.Log1P, x), Ln2),
        ("Log10P1", [var x]) => Over(Of(Function.Log1P, x), Ln10),
        ("Exp2", [var x]) => Of(Function.Exp, Times(Ln2, x)),
        ("Exp10", [var x]) => Of(Function.Exp, Times(Ln10, x)),
        ("Exp2M1", [var x]) => Of(Function.ExpM1, Times(Ln2, x)),
        ("Exp10M1", [var x]) => Of(Function.ExpM1, Times(Ln10, x)),
        ("Factorial", [var k]) => Of(Function.Exp, Of(Function.LogGamma, new Sum([k, Expr.One]))),
        ("Choose", [var n, var k]) => Over(Factorial(n), Times(Factorial(k), Factorial(new Sum([n, Times(-1, k)])))),
        ("SinPi" or "CosPi" or "TanPi", [var x]) => Apply(name[..^2], [Times(Pi, x)]),
        ("AsinPi" or "AcosPi" or "AtanPi", [_]) => Over(Apply(name[..^2], arguments)!, Pi),
        _ => Enum.TryParse(name, out Function function) && function <= Function.GammaQ ? new Call(function, [.. arguments]) : null,
    };

    /// <summary>What to write for a library function that is not known.</summary>
    public static string Advice(string name) => name switch
    {
        "Clamp" => "Write 'Min(Max(x, lower), upper)'.",
        "Atan2" => "Write 'Atan(y / x)'.",
        "RootN" => "Write 'Pow(x, 1.0 / n)'.",
        _ => "Write the formula with Exp, Log, Pow, Sqrt, Abs, Min, Max, trigonometric and hyperbolic functions, or EBayes.Special.",
    };

    public static Expr Times(Expr left, Expr right) => new Product([left, right]);

    public static Expr Over(Expr left, Expr right) => Times(left, new Power(right, new Constant(-1)));

    private static Call Of(Function function, Expr x) => new(function, [x]);

    private static Expr Factorial(Expr k) => Apply("Factorial", [k])!;

    private static Power Square(Expr x) => new(x, new Constant(2));

    /// <summary>An odd root keeps the sign of a negative number, where a power is not real.</summary>
    private static Expr Root(Expr x, double n) =>
        n % 2 == 0 ? new Power(x, new Constant(1 / n)) : Times(Of(Function.Sign, x), new Power(Of(Function.Abs, x), new Constant(1 / n)));
}
