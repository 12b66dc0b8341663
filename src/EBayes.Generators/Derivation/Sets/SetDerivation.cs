using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;

namespace EBayes.Generators.Derivation.Sets;

/// <summary>What follows from an estimator set's declarations together.</summary>
/// <param name="Form">The exponential form of the one unknown, if it has one.</param>
/// <param name="IsConjugate">Whether that form, or one of the density alone, makes a gamma prior conjugate.</param>
/// <param name="Rules">The Bayes rule of each loss.</param>
/// <param name="IsFused">Whether one closed-form kernel gives every row.</param>
/// <param name="Remarks">How the estimates are found and why, for the generated docs.</param>
internal sealed record SetDerivation(
    Form? Form, bool IsConjugate, EquatableArray<SetRule> Rules, bool IsFused, EquatableArray<string> Remarks);
