using EBayes.Generators.Algebra;
using EBayes.Generators.Emit;

namespace EBayes.Cli.Explain;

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
        Call { Function: Function.Exp } exp when exp.Argument.AsFactors().Where(IsLog).ToList() is [Call log] =>
            log.Argument is Product && exp.Argument.Coefficient() < 0
                ? Expr.Pow(1 / log.Argument, -exp.Argument / log)
                : Expr.Pow(log.Argument, exp.Argument / log),
        _ => part,
    };

    private static bool IsLog(Expr expr) => expr is Call { Function: Function.Log };

    private static Expr? LogArgument(Expr term) => IsLog(term.WithoutCoefficient()) ? term.WithoutCoefficient().Operands[0] : null;
}
