using EBayes.Generators.Algebra;

namespace EBayes.Generators.Derivation.Losses;

/// <summary>A Bayes rule in posterior expectations: the estimate d is where Link(d) equals Level.</summary>
/// <param name="Theta">The variable inside the expectations.</param>
/// <param name="Link">A power, an exponential or the logarithm.</param>
/// <param name="Level">A formula in the expectations, which is unchanged if they are all divided by one number.</param>
/// <param name="Weight">The monomial by whose expectation the others are divided, so that none need be computed alone. It may be 1.</param>
/// <param name="Others">The other monomials.</param>
internal sealed record MomentRule(Variable Theta, Monomial Link, Expr Level, Monomial Weight, EquatableArray<Monomial> Others)
{
    /// <summary>Whether the level is E[w · Link(θ)] / E[w], as it is for nearly every loss in use.</summary>
    public bool IsWeightedMean => Others is [var only] && Level == Expectation(only, Theta) / Expectation(Weight, Theta);

    /// <summary>What must be integrated, in the order in which generated code takes it.</summary>
    public IReadOnlyList<Monomial> Moments => [.. Others.Append(Weight).Where(monomial => monomial != Monomial.One)];

    /// <summary>The rule as a paper would print it.</summary>
    public Expr Written => Estimate(monomial => monomial == Monomial.One ? Expr.One : Expectation(monomial, Theta));

    public static Expr Expectation(Monomial monomial, Variable theta) => Expr.Apply(Function.Expectation, monomial.At(theta));

    /// <summary>The estimate, given each monomial's expectation or a common multiple of them.</summary>
    public Expr Estimate(Func<Monomial, Expr> expectation) =>
        Link.Invert(Level.Substitute(Others.Append(Weight).ToDictionary(monomial => Expectation(monomial, Theta), expectation)))!;
}
