using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Priors;

/// <summary>What follows from a prior's density.</summary>
/// <param name="Declaration">The prior.</param>
/// <param name="Domain">Where it has mass, before its bounds narrow that.</param>
/// <param name="LogDensity">The log density, less whatever is free of θ.</param>
/// <param name="Gamma">Its gamma form, if it has one.</param>
/// <param name="Steps">The density, and then the gamma or beta form.</param>
/// <param name="Faults">Why it is no density.</param>
internal sealed record PriorDerivation(
    Declaration Declaration, Domain Domain, Expr LogDensity, GammaForm? Gamma, EquatableArray<Step> Steps, EquatableArray<Fault> Faults)
{
    /// <summary>Its beta form on (0, 1), if it has one.</summary>
    public BetaForm? Beta { get; init; }

    public Variable Theta => new(Declaration.Arguments[0].Name);

    public Expr Slope => Differentiator.Differentiate(LogDensity, Theta);

    public Expr Curvature => Differentiator.Differentiate(Slope, Theta);
}

/// <summary>A density that is proportional to θ^(Shape − 1) · exp(−Rate · θ^Power) on all θ above 0.</summary>
internal sealed record GammaForm(Expr Shape, Expr Rate, Expr Power);
