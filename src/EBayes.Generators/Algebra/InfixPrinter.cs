using System.Globalization;

namespace EBayes.Generators.Algebra;

/// <summary>Prints a formula with differences and quotients, and with no parentheses that precedence does not need.</summary>
internal abstract class InfixPrinter
{
    protected enum Level
    {
        Sum,
        Product,
        Power,
        Atom,
    }

    protected abstract string Minus { get; }

    protected abstract string Times { get; }

    public string Write(Expr expr) => Render(expr).Text;

    /// <summary>The shortest digits that read back as the same double, on every runtime and in every culture.</summary>
    public static string Digits(double value)
    {
        string text = "";
        for (int precision = 15; precision <= 17; precision++)
        {
            text = value.ToString("G" + precision.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double read) && read == value)
                break;
        }

        return text.Replace("E+", "e").Replace("E-0", "e-").Replace("E-", "e-");
    }

    protected abstract string Number(double magnitude);

    protected abstract string Name(Variable variable);

    protected abstract (string Text, Level Level) RenderPower(Power power);

    protected abstract (string Text, Level Level) RenderCall(Call call);

    protected virtual string Bracket(string text) => $"({text})";

    /// <summary>The product of some factors over that of others, of which there may be none.</summary>
    protected virtual string Quotient(bool negative, List<Expr> above, List<Expr> below)
    {
        string text = string.Join(Times, above.Select(factor => Operand(factor, Level.Product)));
        if (negative)
            text = text.StartsWith(Minus, StringComparison.Ordinal) ? $"{Minus}({text})" : Minus + text;
        return below switch
        {
            [] => text,
            [var only] => $"{text} / {Operand(only, Level.Power)}",
            _ => $"{text} / ({string.Join(Times, below.Select(factor => Operand(factor, Level.Product)))})",
        };
    }

    protected string Operand(Expr expr, Level least)
    {
        (string text, Level level) = Render(expr);
        return level < least ? Bracket(text) : text;
    }

    protected string List(IEnumerable<Expr> arguments) => string.Join(", ", arguments.Select(Write));

    protected (string Text, Level Level) Render(Expr expr) => expr switch
    {
        Constant { Value: < 0 } number => (Minus + Number(-number.Value), Level.Product),
        Constant number => (Number(number.Value), Level.Atom),
        Variable variable => (Name(variable), Level.Atom),
        Sum sum => RenderSum(sum),
        Product { Factors: [Constant { Value: -1 }, Sum sum] } when IsDifference(sum) => RenderSum(Scale(sum, -1)),
        Power power when !Polynomials.IsDivisor(power) => RenderPower(power),
        Call call => RenderCall(call),
        _ => (RenderProduct(expr.Coefficient(), [.. expr.WithoutCoefficient().AsFactors()]), Level.Product),
    };

    /// <summary>Whether a factor can take in a minus sign and still have a term without one.</summary>
    private static bool IsDifference(Expr factor) => factor is Sum sum && sum.Terms.Any(term => term.Coefficient() < 0);

    private static Sum Scale(Sum sum, double divisor) =>
        new([.. sum.Terms.Select(term => WithCoefficient(term, term.Coefficient() / divisor))]);

    private static Expr WithCoefficient(Expr term, double coefficient) =>
        term is Constant ? coefficient
        : coefficient == 1 ? term.WithoutCoefficient()
        : new Product([coefficient, .. term.WithoutCoefficient().AsFactors()]);

    private (string, Level) RenderSum(Sum sum)
    {
        // c·x − c·y would round twice before it cancels.
        double size = Math.Abs(sum.Terms[0].Coefficient());
        if (size is not (0 or 1) && sum.Terms.All(term => term is not Constant && Math.Abs(term.Coefficient()) == size))
            return (RenderProduct(size, [Scale(sum, size)]), Level.Product);

        string text = "";
        foreach (Expr term in sum.Terms.OrderBy(term => term.Coefficient() < 0).ThenBy(term => term is Constant && term.Coefficient() < 0))
        {
            double coefficient = term.Coefficient();
            text += text.Length == 0 ? Write(term)
                : coefficient < 0 && !term.AsFactors().Any(IsDifference)
                    ? $" {Minus} {Operand(WithCoefficient(term, -coefficient), Level.Product)}"
                    : $" + {Operand(term, Level.Product)}";
        }

        return (text, Level.Sum);
    }

    private string RenderProduct(double coefficient, List<Expr> factors)
    {
        int difference = factors.FindIndex(IsDifference);
        if (coefficient < 0 && difference >= 0)
            (coefficient, factors[difference]) = (-coefficient, Scale((Sum)factors[difference], -1));

        List<Expr> above = [.. factors.Where(factor => !Polynomials.IsDivisor(factor))];
        List<Expr> below =
        [
            .. factors.Where(Polynomials.IsDivisor).Cast<Power>()
                .Select(power =>
                    power.Exponent is Constant { Value: -1 } ? power.Base : new Power(power.Base, -power.Exponent.Coefficient())),
        ];
        double size = Math.Abs(coefficient);
        if (1 / size is >= 2 and <= 1000 && 1 / size % 1 == 0 && above.Count > 0)
            below.Insert(0, 1 / size);
        else if (size != 1 || above.Count == 0)
            above.Insert(0, size);

        return Quotient(coefficient < 0, above, below);
    }
}
