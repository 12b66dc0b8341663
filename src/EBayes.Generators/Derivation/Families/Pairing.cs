using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Families;

namespace EBayes.Generators.Derivation.Families;

/// <summary>The structure of a family of two bases.</summary>
/// <param name="IsMixture">Whether the formula is a weighted sum of the bases' at x.</param>
/// <param name="Mirrored">
/// The parameters p that become 1 − p where the bases change places, if those are the same and that changes nothing; otherwise null.
/// </param>
internal sealed record Pairing(bool IsMixture, EquatableArray<int>? Mirrored)
{
    public static Pairing Of(Declaration composed, Variable x)
    {
        Expr body = composed.Body.Rewrite(part =>
            part is Call { Function: Function.LifeCdf } cdf ? 1 - Expr.Apply(Function.LifeSurvival, [.. cdf.Arguments]) : part).Expand();
        bool isMixture = body.AsTerms().All(term => term.SplitFactors(x).Dependent is var factor
            && (factor == Expr.One || (factor is Call { Function: Function.LifeSurvival or Function.LifePdf } call && call.Argument == x)));
        if (composed.Bases[0].Declaration != composed.Bases[1].Declaration)
            return new(isMixture, null);

        Expr swapped = body.Rewrite(part =>
            part is Call { Function: >= Function.LifeSurvival } call ? Expr.Apply(call.Function, call.Argument, 1 - call.Base()) : part);
        if (swapped == body)
            return new(isMixture, []);
        Argument[] parameters = composed.Parameters();
        for (int i = composed.Offset(2); i < parameters.Length; i++)
        {
            Variable share = new(parameters[i].Name);
            if (parameters[i].Range == Interval.Unit && swapped.Substitute(share, 1 - share).Expand() == body)
                return new(isMixture, [i]);
        }

        return new(isMixture, null);
    }
}
