using EBayes.Generators.Algebra;

namespace EBayes.Generators.Frontend;

/// <summary>Bounds the work on one formula. Inlining can double a formula at each line, and deep nesting would overflow the stack.</summary>
internal sealed class FormulaBudget
{
    public const int MostNodes = 1000;
    public const int MostDepth = 100;
    private const int MostVisits = 20 * MostNodes;

    private int visits;
    private int depth;
    private bool spent;

    public static string Message => FormattableString.Invariant(
        $"With its locals and helpers written out, the formula has over {MostNodes} operations or nests over {MostDepth} deep. Simplify it.");

    public bool TryEnter()
    {
        spent |= ++visits > MostVisits || depth >= 2 * MostDepth;
        if (!spent)
            depth++;
        return !spent;
    }

    public void Leave() => depth--;

    public bool Allows(Expr formula)
    {
        int nodes = 0;
        return !spent && Fits(formula, 0);

        bool Fits(Expr part, int level) => ++nodes <= MostNodes && level <= MostDepth && part switch
        {
            Sum sum => sum.Terms.All(term => Fits(term, level + 1)),
            Product product => product.Factors.All(factor => Fits(factor, level + 1)),
            Power power => Fits(power.Base, level + 1) && Fits(power.Exponent, level + 1),
            Call call => call.Arguments.All(argument => Fits(argument, level + 1)),
            _ => true,
        };
    }
}
