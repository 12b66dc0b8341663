using System.Globalization;

namespace EBayes.Generators.Algebra;

/// <summary>Prints a formula for LaTeX's math mode with amsmath. Any name that C# allows comes out as harmless ASCII.</summary>
internal sealed class LatexPrinter : InfixPrinter
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";

    private static readonly string[] GreekNames =
        ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega "
            + "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega").Split(' ');

    private static readonly LatexPrinter Instance = new();

    protected override string Minus => "-";

    protected override string Times => @"\,";

    public static string Print(Expr expr) => Instance.Write(expr);

    /// <summary>The command for a Greek letter, or null if the letter is none that LaTeX has.</summary>
    public static string? Greek(char letter) => GreekLetters.IndexOf(letter) is >= 0 and var index ? @"\" + GreekNames[index] : null;

    protected override string Number(double magnitude) => magnitude switch
    {
        Math.PI => @"\pi",
        Math.E => @"\mathrm{e}",
        double.PositiveInfinity => @"\infty",
        _ => Digits(magnitude).Split('e') is [var mantissa, var exponent] ? $@"{{{mantissa} \cdot 10^{{{exponent}}}}}" : Digits(magnitude),
    };

    /// <summary>A Greek name becomes its letter, and digits at the end a subscript.</summary>
    protected override string Name(Variable variable)
    {
        string stem = variable.Name.TrimEnd("0123456789".ToCharArray());
        string symbol = GreekNames.Contains(stem) ? @"\" + stem
            : stem is [var letter] ? Letter(letter)
            : $@"\mathit{{{string.Concat(stem.Select(Letter))}}}";
        return stem == variable.Name ? symbol : $"{symbol}_{{{variable.Name.Substring(stem.Length)}}}";
    }

    protected override string Bracket(string text) => $@"\left({text}\right)";

    protected override string Quotient(bool negative, List<Expr> above, List<Expr> below) => (negative ? Minus : "")
        + (below.Count == 0 ? Juxtapose(above) : $@"\frac{{{Alone(above)}}}{{{Alone(below)}}}");

    protected override (string, Level) RenderPower(Power power) => power switch
    {
        { Exponent: Constant { Value: 0.5 } } => ($@"\sqrt{{{Write(power.Base)}}}", Level.Power),
        _ => ($"{Operand(power.Base, Level.Atom)}^{{{Write(power.Exponent)}}}", Level.Power),
    };

    protected override (string, Level) RenderCall(Call call) => call.Function switch
    {
        _ when (Composites.Definition(call) ?? Singularities.Definition(call)) is { } plain => Render(plain),
        Function.Abs => ($@"\left|{Write(call.Argument)}\right|", Level.Atom),
        Function.Expectation => ($@"\mathrm{{E}}\!\left[{Write(call.Argument)}\right]", Level.Atom),
        Function.Polygamma => Apply(call.Argument == Expr.Zero ? @"\psi" : $@"\psi^{{({Write(call.Argument)})}}", call.Arguments[1]),
        Function.NormalQuantileFromLog => Apply(@"\Phi^{-1}", Expr.Exp(call.Argument)),
        Function.GammaQuantile => Apply("Q^{-1}", call.Argument, Expr.Exp(-call.Arguments[1])),
        Function.LogGammaPDerivative or Function.LogGammaQDerivative => Apply(
            $@"(\ln {(call.Function == Function.LogGammaPDerivative ? "P" : "Q")})^{{({List(call.Arguments.Skip(2))})}}",
            call.Argument, call.Arguments[1]),
        Function.IfNegative => (
            $@"\begin{{cases}}{Write(call.Arguments[1])} & \text{{if }} 0 > {Write(call.Argument)} \\ "
            + $@"{Write(call.Arguments[2])} & \text{{otherwise}}\end{{cases}}", Level.Sum),
        Function.LifeMean => (@"\mathrm{E}[X]", Level.Atom),
        >= Function.LifeSurvival => Apply(Symbol(call.Function), call.Argument),
        _ => Apply(Symbol(call.Function), [.. call.Arguments]),
    };

    private static string Letter(char letter) => letter switch
    {
        (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9') or '\'' => letter.ToString(),
        '_' => @"\_",
        _ => Greek(letter) is { } greek ? $"{{{greek}}}" : $@"\text{{(U+{((int)letter).ToString("X4", CultureInfo.InvariantCulture)})}}",
    };

    private static string Symbol(Function function) => function switch
    {
        Function.Log => @"\ln",
        Function.NormalCdf => @"\Phi",
        Function.LogGamma => @"\ln\Gamma",
        Function.GammaP => "P",
        Function.GammaQ => "Q",
        Function.LifeSurvival => "S",
        Function.LifeCdf => "F",
        Function.LifePdf => "f",
        Function.LifeHazard => "h",
        Function.LifeQuantile => "F^{-1}",
        Function.Exp or Function.Sin or Function.Cos or Function.Tan or Function.Sinh or Function.Cosh or Function.Tanh =>
            @"\" + function.ToString().ToLowerInvariant(),
        _ => $@"\operatorname{{{function.ToString().ToLowerInvariant()}}}",
    };

    private (string, Level) Apply(string symbol, params Expr[] arguments) =>
        ($@"{symbol}\mathopen{{}}{Bracket(List(arguments))}", Level.Atom);

    /// <summary>The top or bottom of a fraction, where a single factor needs no brackets.</summary>
    private string Alone(List<Expr> factors) => factors is [var only] ? Write(only) : Juxtapose(factors);

    private string Juxtapose(List<Expr> factors) => factors.Select(factor => Operand(factor, Level.Product))
        .Select(text => text.StartsWith(Minus, StringComparison.Ordinal) ? Bracket(text) : text)
        .Aggregate((left, right) => left + (char.IsDigit(right.TrimStart('{')[0]) ? @" \cdot " : Times) + right);
}
