using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Sets;

/// <summary>The E-Bayes integral whose closed form is stable: that of 1 / (x + k) under a constant density.</summary>
/// <remarks>Under a sloping density, or for a logarithm, the closed form subtracts nearly equal numbers once T is large.</remarks>
internal static class ClosedAverage
{
    /// <summary>Whether a hyperprior's density is constant with these constants.</summary>
    public static bool IsConstant(Declaration density, IEnumerable<double> constants) => !density.Body
        .Substitute(density.Parameters().Zip(constants, (constant, value) => (constant.Name, value))
            .ToDictionary(Expr (pair) => new Variable(pair.Name), Expr (pair) => pair.value))
        .Contains(new Variable(density.Arguments[0].Name));

    /// <summary>The mean of a factor as x runs evenly from start to start + width; null if it has no stable closed form.</summary>
    public static Expr? Of(Expr factor, Variable x, Expr start, Expr width) =>
        factor.SplitFactors(x) is (var free, Power { Exponent: Constant { Value: -1 } } reciprocal) && !(reciprocal.Base - x).Contains(x)
            ? free * Expr.Apply(Function.Log1P, width / reciprocal.Base.Substitute(x, start)) / width
            : null;
}
