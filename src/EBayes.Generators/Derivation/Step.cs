using EBayes.Generators.Algebra;

namespace EBayes.Generators.Derivation;

/// <summary>One conclusion and its reason. The same steps feed code comments, <c>ebayes explain</c> and LaTeX.</summary>
internal sealed record Step(string Title, string Reason, EquatableArray<Equation> Equations);

/// <summary>A named result, with its left side in plain text and in LaTeX.</summary>
internal sealed record Equation(string Left, string LatexLeft, Expr Right);
