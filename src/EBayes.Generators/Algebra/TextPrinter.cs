namespace EBayes.Generators.Algebra;

/// <summary>Prints a formula for people, with composite functions spelt out.</summary>
internal sealed class TextPrinter : InfixPrinter
{
    private static readonly TextPrinter Instance = new();

    protected override string Minus => "−";

    protected override string Times => " · ";

    public static string Print(Expr expr) => Instance.Write(expr);

    protected override string Number(double magnitude) => magnitude switch
    {
        Math.PI => "π",
        2 * Math.PI => "2π",
        _ => magnitude == Math.Sqrt(2) ? "sqrt(2)" : Digits(magnitude),
    };

    protected override string Name(Variable variable) => variable.Name;

    protected override (string, Level) RenderPower(Power power) => power.Exponent is Constant { Value: 0.5 }
        ? ($"sqrt({Write(power.Base)})", Level.Atom)
        : ($"{Operand(power.Base, Level.Atom)}^{Operand(power.Exponent, Level.Atom)}", Level.Power);

    protected override (string, Level) RenderCall(Call call) => call.Function switch
    {
        _ when (Composites.Definition(call) ?? Singularities.Definition(call)) is { } plain => Render(plain),
        Function.Expectation => ($"E[{Write(call.Argument)}]", Level.Atom),
        Function.Abs => ($"|{Write(call.Argument)}|", Level.Atom),
        Function.Polygamma when call.Argument == Expr.Zero => ($"ψ({Write(call.Arguments[1])})", Level.Atom),
        Function.NormalQuantileFromLog => ($"Φ⁻¹({Write(Expr.Exp(call.Argument))})", Level.Atom),
        Function.GammaQuantile => ($"Q⁻¹({List([call.Argument, Expr.Exp(-call.Arguments[1])])})", Level.Atom),
        Function.IfNegative => ($"({Write(call.Arguments[1])} if {Write(call.Argument)} < 0, else {Write(call.Arguments[2])})", Level.Atom),
        Function.LifeMean => ("E[X]", Level.Atom),
        >= Function.LifeSurvival => ($"{Symbol(call.Function)}({Write(call.Argument)})", Level.Atom),
        _ => ($"{Symbol(call.Function)}({List(call.Arguments)})", Level.Atom),
    };

    private static string Symbol(Function function) => function switch
    {
        Function.Log => "ln",
        Function.NormalCdf => "Φ",
        Function.LogGamma => "lnΓ",
        Function.GammaP => "P",
        Function.GammaQ => "Q",
        Function.Polygamma => "ψ",
        Function.LifeSurvival => "S",
        Function.LifeCdf => "F",
        Function.LifePdf => "f",
        Function.LifeHazard => "h",
        Function.LifeQuantile => "F⁻¹",
        _ => function.ToString().ToLowerInvariant(),
    };
}
