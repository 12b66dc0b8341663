using EBayes.Generators.Algebra;

namespace EBayes.Files.Explain;

/// <summary>An equation as one line of plain text, and in LaTeX as lines that each fit a page.</summary>
internal sealed record Formula(string Text, params IReadOnlyList<string> Latex)
{
    public static Formula Of(string left, string latexLeft, Expr right)
    {
        Expr written = Composites.Unfold(right).Rewrite(AsWritten);
        return new($"{left} = {written}", LatexLines.Of(latexLeft, written));
    }

    /// <summary>The machine computes exp(k · (ln x − ln y)) where a reader expects (x / y)^k.</summary>
    private static Expr AsWritten(Expr part) => part switch
    {
        Sum { Terms: [var left, var right] } when left.Coefficient() == -right.Coefficient() && Math.Abs(left.Coefficient()) == 1
            && LogArgument(left) is { } x && LogArgument(right) is { } y => Expr.Log(left.Coefficient() > 0 ? x / y : y / x),
        Call { Function: Function.Exp } exp => exp.Argument.AsTerms().Select(AsPower).Multiplied()
            * Expr.Exp(exp.Argument.AsTerms().Where(term => AsPower(term) == Expr.One).Total()),
        Constant { Value: > 0 and var value } when RootOfPi(value) is { } root => root,
        _ => part,
    };

    /// <summary>The exponential of a multiple of a logarithm, or 1 for any other term.</summary>
    private static Expr AsPower(Expr term) => term.AsFactors().Where(IsLog).ToList() is not [Call log] ? Expr.One
        : log.Argument is Product && term.Coefficient() < 0 ? Expr.Pow(1 / log.Argument, -term / log)
        : Expr.Pow(log.Argument, term / log);

    /// <summary>A number such as 1 / √(2π), which the compiler holds only by its digits.</summary>
    private static Expr? RootOfPi(double value) =>
        Math.Round(4 * Math.PI * value * value, 12) is >= 1 and <= 64 and var quarters && quarters % 1 == 0
        ? Expr.Sqrt(quarters / 4 / (Expr)new Variable("π"))
        : null;

    private static bool IsLog(Expr expr) => expr is Call { Function: Function.Log };

    private static Expr? LogArgument(Expr term) => IsLog(term.WithoutCoefficient()) ? term.WithoutCoefficient().Operands[0] : null;
}
