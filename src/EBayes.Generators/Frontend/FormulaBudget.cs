using EBayes.Generators.Algebra;

namespace EBayes.Generators.Frontend;

/// <summary>
/// Bounds the work on one formula. Inlining can double a formula at each line, and deep nesting would overflow the stack.
/// </summary>
internal sealed class FormulaBudget
{
    public const int MostNodes = 1000;
    public const int MostDepth = 100;
    private const int MostVisits = 20 * MostNodes;

    private int visits;
    private int depth;
    private bool spent;

    public static string Message => FormattableString.Invariant(
        $"Written out in full, the formula has over {MostNodes} operations or nests over {MostDepth} deep. Simplify it.");

    public bool TryEnter()
    {
        spent |= ++visits > MostVisits || depth >= 2 * MostDepth;
        if (!spent)
            depth++;
        return !spent;
    }

    public void Leave() => depth--;

    public bool Allows(Expr formula) => !spent && formula.Size <= MostNodes && formula.Depth <= MostDepth;
}
