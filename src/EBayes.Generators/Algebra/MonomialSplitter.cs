using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Algebra;

/// <summary>A <see cref="Monomial"/> in one variable, times something that is free of it.</summary>
internal sealed record MonomialTerm(Expr Coefficient, Monomial Monomial);

/// <summary>Writes a formula as a sum of monomials in a variable that is above 0.</summary>
/// <param name="x">The variable.</param>
/// <param name="others">Variables that may occur in the coefficients, but not in the exponents.</param>
internal sealed class MonomialSplitter(Variable x, params Variable[] others)
{
    private const int MaxTerms = 24;
    private const int MaxDegree = 8;

    private readonly Dictionary<Expr, List<MonomialTerm>?> done = [];

    /// <summary>The terms, each with a monomial of its own; null if the formula is no such sum.</summary>
    public List<MonomialTerm>? Split(Expr expr) => done.TryGetValue(expr, out List<MonomialTerm>? terms) ? terms : done[expr] = Terms(expr);

    private List<MonomialTerm>? Terms(Expr expr) => expr switch
    {
        _ when !expr.Contains(x) => [new(expr, Monomial.One)],
        Variable => [new(One, Monomial.Identity)],
        Sum sum => sum.Terms.Select(Split).Aggregate((left, right) => left is null || right is null ? null : Collect([.. left, .. right])),
        Product product => product.Factors.Select(Split).Aggregate(Multiply),
        Power power when power.Exponent.Contains(x) => Exponential(power.Exponent * Log(power.Base)),
        Power power => Raise(Split(power.Base), power.Exponent),
        Call { Function: Function.Exp } call => Exponential(call.Argument),
        Call { Function: Function.Log } call => Logarithm(Split(call.Argument)),
        Call { Function: Function.Sinh } call => Split((Exp(call.Argument) - Exp(-call.Argument)) / 2),
        Call { Function: Function.Cosh } call => Split((Exp(call.Argument) + Exp(-call.Argument)) / 2),
        Call call when Composites.Definition(call) is { } plain => Split(plain),
        _ => null,
    };

    private static List<MonomialTerm>? Collect(IEnumerable<MonomialTerm> terms)
    {
        List<MonomialTerm> collected =
        [
            .. terms.GroupBy(term => term.Monomial, term => term.Coefficient)
                .Select(like => new MonomialTerm(like.Total(), like.Key))
                .Where(term => term.Coefficient.Expand() != Zero),
        ];
        return collected.Count <= MaxTerms ? collected : null;
    }

    private static List<MonomialTerm>? Multiply(List<MonomialTerm>? left, List<MonomialTerm>? right) => left is null || right is null
        ? null
        : Collect(from a in left from b in right select new MonomialTerm(a.Coefficient * b.Coefficient, a.Monomial * b.Monomial));

    private static List<MonomialTerm>? Logarithm(List<MonomialTerm>? argument) => argument is [{ Monomial: { Logs: 0 } monomial } term]
        ? Collect([new(Log(term.Coefficient), Monomial.One),
            new(monomial.Power, Monomial.Logarithm), new(monomial.Rate, Monomial.Identity)])
        : null;

    private List<MonomialTerm>? Raise(List<MonomialTerm>? basis, Expr exponent)
    {
        if (exponent is Constant { IsInteger: true, Value: > 0 and <= MaxDegree } degree)
            return Enumerable.Repeat(basis, (int)degree.Value).Aggregate(Multiply);
        if (basis is not [{ Monomial: { Logs: 0 } monomial } term] || others.Any(exponent.Contains))
            return null;

        // √(x²) is |x|, and a formula that is written so is meant for x below 0 too.
        bool hidesAbs = monomial.Power is Constant { Value: not 0 and var n } && n % 2 == 0 && exponent is not Constant { IsInteger: true };
        return hidesAbs
            ? null
            : [new(Pow(term.Coefficient, exponent), new((monomial.Power * exponent).Expand(), (monomial.Rate * exponent).Expand(), 0))];
    }

    private List<MonomialTerm>? Exponential(Expr exponent)
    {
        if (Split(exponent) is not { } terms)
            return null;

        MonomialTerm result = new(One, Monomial.One);
        foreach ((Expr coefficient, Monomial monomial) in terms)
        {
            if (monomial == Monomial.One)
                result = result with { Coefficient = Exp(coefficient) };
            else if (others.Any(coefficient.Contains))
                return null;
            else if (monomial == Monomial.Identity)
                result = result with { Monomial = result.Monomial with { Rate = coefficient.Expand() } };
            else if (monomial == Monomial.Logarithm)
                result = result with { Monomial = result.Monomial with { Power = coefficient.Expand() } };
            else
                return null;
        }

        return [result];
    }
}
