using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Algebra;

/// <summary>Multiplies out and factors formulas, taking every call and every fractional power as an unknown of its own.</summary>
internal static class Polynomials
{
    /// <summary>A product that would multiply out to more terms than this stays as it is.</summary>
    private const int MaxTerms = 200;
    private const int MaxDegree = 8;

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

    /// <summary>Takes out of a sum each base at the least power that it has in any term, which also clears denominators.</summary>
    public static (Expr Common, Expr Remainder) TakeCommonFactor(Expr sum)
    {
        List<Dictionary<Expr, Expr>> terms =
        [
            .. sum.AsTerms().Select(term => term.WithoutCoefficient().AsFactors().Select(Structure.AsPower).ToDictionary(p => p.Base, p => p.Exponent)),
        ];
        List<Expr> common = [];
        foreach (Expr basis in terms.SelectMany(term => term.Keys).Distinct())
        {
            List<Expr> exponents = [.. terms.Select(term => term.TryGetValue(basis, out Expr? exponent) ? exponent : Zero)];
            if (exponents.Select(exponent => exponent - exponents[0]).ToList() is var gaps && gaps.All(gap => gap is Constant))
                common.Add(Pow(basis, exponents[0] + gaps.Min(Structure.Coefficient)));
        }

        Expr factor = common.Multiplied();
        return (factor, sum.AsTerms().Select(term => term / factor).Total());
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
                Expr expanded = rest.Expand();
                if (expanded.AsTerms().Count() >= rest.AsTerms().Sum(term => term.Expand().AsTerms().Count()))
                    return common * rest;
                (Expr more, Expr remainder) = TakeCommonFactor(expanded);
                return common * more * remainder;
            default:
                return expr;
        }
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
}
