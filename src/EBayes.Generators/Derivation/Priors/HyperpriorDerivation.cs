using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Priors;

/// <summary>A hyperprior's log density over <see cref="LogU"/> and <see cref="LogComplement"/>, up to one constant.</summary>
/// <param name="Declaration">The hyperprior.</param>
/// <param name="NearZero">The form that is accurate for u up to ½.</param>
/// <param name="NearOne">The form that is accurate from there on. For most densities it is the same.</param>
/// <param name="Steps">The density as declared.</param>
/// <param name="Faults">Why it is no density.</param>
internal sealed record HyperpriorDerivation(
    Declaration Declaration, Expr NearZero, Expr NearOne, EquatableArray<Step> Steps, EquatableArray<Fault> Faults)
{
    public static Variable LogU { get; } = new("ln u");

    public static Variable LogComplement { get; } = new("ln(1 − u)");
}
