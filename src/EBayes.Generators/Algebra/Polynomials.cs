using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Algebra;

/// <summary>Multiplies out and factors formulas, taking every call and every fractional power as an unknown of its own.</summary>
internal static class Polynomials
{
    /// <summary>A product that would multiply out to more terms than this stays as it is.</summary>
    private const int MaxTerms = 200;
    private const int MaxDegree = 8;

    /// <summary>Stands for e, so that exponentials merge as powers of one base do. No C# name has a space.</summary>
    private static readonly Variable E = new("the base");

    /// <summary>Multiplies out products and whole powers of sums, but not inside calls or denominators.</summary>
    public static Expr Expand(this Expr expr)
    {
        if (expr is Sum sum)
            return sum.Terms.Select(Expand).Total();

        Expr expanded = One;
        foreach (Expr factor in expr.AsFactors())
        {
            (Expr basis, int times) = factor.AsPower() is (Sum inner, Constant { IsInteger: true, Value: > 0 and <= MaxDegree } n)
                ? (inner.Expand(), (int)n.Value)
                : (factor, 1);
            for (int i = 0; i < times; i++)
            {
                if (expanded.AsTerms().Count() * basis.AsTerms().Count() > MaxTerms)
                    return expr;
                expanded = expanded.AsTerms().SelectMany(left => basis.AsTerms().Select(right => left * right)).Total();
            }
        }

        return expanded;
    }

    /// <summary>Takes out of a sum each base at the least power that it has in any term.</summary>
    /// <param name="sum">The sum.</param>
    /// <param name="clearDenominators">Whether a base that some terms lack counts too, as a power of 0 in those.</param>
    public static (Expr Common, Expr Remainder) TakeCommonFactor(Expr sum, bool clearDenominators = true)
    {
        List<Expr> terms = [.. sum.AsTerms().Select(AsPowersOfE)];
        Expr common = One;
        List<Expr> bases = [.. terms.SelectMany(term => term.WithoutCoefficient().AsFactors()).Select(f => f.AsPower().Base).Distinct()];
        foreach (Expr basis in bases)
        {
            List<Expr> exponents = [.. terms.Select(term => term.AsFactors().Where(f => f is not Constant && f.AsPower().Base == basis))
                .Select(powers => powers.Select(power => power.AsPower().Exponent).Total())];
            if (!clearDenominators && exponents.Contains(Zero))
                continue;

            List<Expr> gaps = [.. exponents.Select(exponent => (exponent - exponents[0]).Expand())];
            if (gaps.All(gap => gap is Constant))
            {
                double least = gaps.Min(Structure.Coefficient);
                common *= Pow(basis, exponents[0] + least);
                terms = [.. terms.Select((term, i) => WithExponent(term, basis, gaps[i] - least))];
            }
            else if (!exponents.Contains(Zero) && exponents.All(exponent => exponent / exponents[0] is Constant { Value: > 0 }))
            {
                Expr least = exponents.OrderBy(exponent => (exponent / exponents[0]).Coefficient()).First();
                common *= Pow(basis, least);
                terms = [.. terms.Select((term, i) => WithExponent(term, basis, exponents[i] - least))];
            }
        }

        return (AsExponentials(common), terms.Select(AsExponentials).Total());
    }

    /// <summary>Writes a formula as a product, over one denominator, multiplying a sum out only where terms then cancel or merge.</summary>
    public static Expr Factor(this Expr expr)
    {
        switch (expr)
        {
            case Product product:
                return product.Factors.Select(Factor).Multiplied();
            case Power { Exponent: Constant { IsInteger: true } } power:
                return Pow(power.Base.Factor(), power.Exponent);
            case Sum sum:
                (Expr common, Expr rest) = TakeCommonFactor(sum.Terms.Select(Factor).Total());
                if (Cancelled(rest) is not { } expanded)
                    return common * (AsSquare(rest) ?? rest);
                (Expr more, Expr remainder) = TakeCommonFactor(expanded);
                return common * more * (AsSquare(remainder) ?? remainder);
            default:
                return expr;
        }
    }

    /// <summary>Writes c · (1 + 2u + u²) as c · (1 + u)², or gives null for any other formula.</summary>
    public static Expr? AsSquare(Expr expr) =>
        expr is Sum { Terms: [Constant c, var middle, var last] } && middle / (2 * c) is var u
            && Simplifier.MergeExponentials(c * u * u) == last
            ? c * Pow(1 + u, 2)
            : null;

    /// <summary>A sum multiplied out, if terms then cancel or merge; otherwise null.</summary>
    private static Expr? Cancelled(Expr sum)
    {
        List<Expr> terms = [.. sum.AsTerms().SelectMany(term => term.Expand().AsTerms()).Select(Simplifier.MergeExponentials)];
        return terms.Total() is var total && total.AsTerms().Count() < terms.Count ? total : null;
    }

    /// <summary>The factors with positive powers, and the reciprocals of those with negative ones.</summary>
    public static (Expr Numerator, Expr Denominator) AsFraction(this Expr expr) =>
        (expr.AsFactors().Where(factor => !IsDivisor(factor)).Multiplied(), 1 / expr.AsFactors().Where(IsDivisor).Multiplied());

    public static bool IsDivisor(Expr factor) => factor is Power { Exponent: Constant { Value: < 0 } };

    /// <summary>The coefficients of a polynomial in one part, from the constant up, or null if it is none of at most this degree.</summary>
    public static Expr[]? Coefficients(Expr expr, Expr unknown, int degree)
    {
        Expr[] coefficients = [.. Enumerable.Repeat(Zero, degree + 1)];
        foreach (Expr term in expr.AsTerms().SelectMany(term => (term.Contains(unknown) ? term.Expand() : term).AsTerms()))
        {
            (Expr free, Expr dependent) = term.SplitFactors(unknown);
            int power = Enumerable.Range(0, degree + 1).Where(n => dependent == Pow(unknown, n)).DefaultIfEmpty(-1).First();
            if (power < 0)
                return null;
            coefficients[power] += free;
        }

        return coefficients;
    }

    private static Expr WithExponent(Expr term, Expr basis, Expr exponent) =>
        term.AsFactors().Where(factor => factor is Constant || factor.AsPower().Base != basis).Append(Pow(basis, exponent)).Multiplied();

    private static Expr AsPowersOfE(Expr term) => term.AsFactors()
        .Select(factor => factor.AsPower() is (Call { Function: Function.Exp } exp, var power) ? Pow(E, exp.Argument * power) : factor)
        .Multiplied();

    private static Expr AsExponentials(Expr term) =>
        term.AsFactors().Select(factor => factor.AsPower() is var (basis, power) && basis == E ? Exp(power) : factor).Multiplied();
}
