using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Priors;

/// <summary>Derives a hyperprior's log density in forms that hold at both ends of (0, 1).</summary>
internal static class HyperpriorDeriver
{
    public static HyperpriorDerivation Derive(Declaration declaration)
    {
        DensityProbe probe = new(declaration, Domain.UnitInterval);
        Expr density = probe.Proportional(Composites.Unfold(declaration.Body));
        Step step = new("Density", $"The density of {probe.Variable.Name} on (0, 1). It is normalised numerically.",
            [new("h", "h", declaration.Body.ToCanonical())]);
        return new(declaration,
            new EndExpansion(probe, end: 0).LogDensity(density), new EndExpansion(probe, end: 1).LogDensity(density), [step],
            probe.Faults("Declare it on (0, 1); the word that names it stretches it to other bounds."));
    }
}
