namespace EBayes.Generators.Algebra;

/// <summary>Stops a derivation whose formulas have outgrown the limits, so that it ends in a diagnostic and not in a hang.</summary>
internal sealed class FormulaTooLargeException() : Exception(
    "The formula, or one derived from it, grows past 200000 operations or 150 levels of nesting. Write it in a simpler form.")
{
    private const int MaxSize = 200_000;
    private const int MaxDepth = 150;

    public static Expr Check(Expr expr) => expr.Size > MaxSize || expr.Depth > MaxDepth ? throw new FormulaTooLargeException() : expr;
}
