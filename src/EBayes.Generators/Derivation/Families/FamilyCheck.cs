using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Families;

namespace EBayes.Generators.Derivation.Families;

/// <summary>Tries a family on a simple base of each support, so that a fault shows where the family is declared.</summary>
internal static class FamilyCheck
{
    private static readonly Variable X = new("x");

    private static readonly Declaration[] Bases =
    [
        Simple(Domain.Positive, Expr.Exp(-X)),
        Simple(Domain.Real, 1 / (1 + Expr.Exp(X))),
        Simple(Domain.UnitInterval, 1 - X),
    ];

    /// <summary>The first fault, if the family makes a distribution from none of them.</summary>
    public static EquatableArray<Fault> Faults(Declaration family)
    {
        if (Enumerable.Range(0, family.Lives).Except(family.Body.LifeCalls().Select(Composition.Base)).Any())
            return [new(FaultKind.NotADistribution, "The formula never calls one of its bases. Use it, or remove the argument.")];
        string? first = null;
        foreach (Declaration basis in Bases)
        {
            if (Fault(family, basis) is not { } fault)
                return [];
            first ??= fault;
        }

        return [new(FaultKind.NotADistribution, $"With the base S = exp(−x): {first}")];
    }

    private static string? Fault(Declaration family, Declaration basis)
    {
        try
        {
            Declaration composed = Composition.Of(family, [.. Enumerable.Repeat(new Reference(basis), family.Lives)]);
            Family plain = ComposedDeriver.Substitute(composed, [.. composed.Bases.Select((_, i) => new Basis(composed, i))]);
            return new DeclarationCheck(plain).Fault(out _);
        }
        catch (CompositionException refusal)
        {
            return refusal.Message;
        }
    }

    private static Declaration Simple(Domain domain, Expr survival) =>
        new("Base", "its base", Role.Survival, [new(X.Name, domain)], survival, [], "");
}
