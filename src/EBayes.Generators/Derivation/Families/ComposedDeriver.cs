using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Families;

namespace EBayes.Generators.Derivation.Families;

/// <summary>Puts the bases' formulas into a family's, and derives the result like any distribution.</summary>
internal static class ComposedDeriver
{
    /// <summary>A base may stand in a family's formula several times, each at the full size of a declaration.</summary>
    private const int MostNodes = 4 * FormulaBudget.MostNodes;

    public static DistributionDerivation Derive(Declaration composed)
    {
        Basis[] bases = [.. composed.Bases.Select((_, i) => new Basis(composed, i))];
        Expr body = composed.Body.ToCanonical();
        if (bases.Select((basis, i) => Unsuited(basis, body.LifeCalls().Where(call => call.Base() == i)))
            .FirstOrDefault(why => why is not null)
            is { } reason)
        {
            return Refuse(composed, reason);
        }

        Family family = Substitute(composed, bases);
        if (family.Declaration.Body.Size > MostNodes)
            throw new FormulaTooLargeException();
        if (composed.Role == Role.Pdf && bases.Any(basis => basis.Derived.Family.NeverFailing is not null))
            return Refuse(composed, "Under its base some units never fail, which a family that declares a Pdf cannot express.");
        if (family.NeverFailing is not null && (family.Below >= 0 || family.Declaration.Arguments[0].Domain == Domain.UnitInterval))
            return Refuse(composed, "Some units never fail, so the support can have no upper end. Choose a base that has none.");

        bool isOverTails = composed.Role != Role.Pdf
            && body.LifeCalls().All(call => call.Function <= Function.LifeCdf && !call.Argument.LifeCalls().Any());
        return DistributionDeriver.Derive(family, isOverTails ? new OverHazards(family, body, bases).Derive : null) with
        {
            HasMovingEnd = bases.Any(basis => basis.Derived.HasMovingEnd),
            Pairing = bases.Length == 2 ? Pairing.Of(composed, family.X) : null,
        };
    }

    /// <summary>The distribution whose formula is the family's, with the bases' written out.</summary>
    public static Family Substitute(Declaration composed, Basis[] bases)
    {
        Expr body = composed.Body.ToCanonical();
        Family proper = new(composed with { Body = Plain(body) });
        if (composed.Role == Role.Pdf)
            return proper;

        // A call at a time that falls with x tends to the start of its base, and any other to the end.
        Expr limit = Plain(body.Substitute(body.LifeCalls().Where(call => call.Contains(proper.X)).ToDictionary(Expr (call) => call, call =>
        {
            Basis basis = bases[call.Base()];
            bool falls = proper.Known.IsNegative(Differentiator.Differentiate(Plain(call.Argument), proper.X));
            Expr survival = falls ? 1 : basis.At(0, basis.Derived.Family.NeverFailing ?? 0);
            return call.Function switch { Function.LifeSurvival => survival, Function.LifeCdf => 1 - survival, _ => call };
        })));
        limit = composed.Role == Role.Survival ? limit : 1 - limit;
        return !limit.Contains(proper.X) && new DeclarationCheck(proper).IsShare(limit)
            ? new(proper.Declaration) { NeverFailing = proper.Singularities.Remove(limit) }
            : proper;

        Expr Plain(Expr formula) => formula.Rewrite(part =>
            part is Call { Function: >= Function.LifeSurvival } call ? bases[call.Base()].Call(call.Function, call.Argument) : part);
    }

    private static string? Unsuited(Basis basis, IEnumerable<Call> calls)
    {
        string word = basis.Derived.Family.Declaration.Word;
        return basis.Derived.Faults is [var fault, ..] ? $"Its base {word} has a fault of its own. {fault.Message}"
            : basis.Derived.Tails is null && calls.Any(call => call.Function != Function.LifePdf)
                ? $"The family needs a tail of {word}, whose density was not integrated in closed form. Declare it by its Survival or Cdf."
            : null;
    }

    private static DistributionDerivation Refuse(Declaration composed, string reason) =>
        new(new(composed)) { Faults = [new(FaultKind.WrongComposition, reason)] };
}
