namespace EBayes.Generators.Algebra;

/// <summary>Turns a formula that was arranged for the machine back into what a paper would print.</summary>
internal static class Readable
{
    public static Expr ForReading(this Expr expr, Assumptions known) =>
        Singularities.Unfold(expr).Simplify(known).Rewrite(part => part is Product product ? JoinPowers(product) : part);

    /// <summary>Writes a^k · b^−k as (a / b)^k.</summary>
    private static Expr JoinPowers(Product product) => product.Factors
        .GroupBy(factor => factor is Power { Exponent: not Constant } power && power.Exponent.Coefficient() is 1 or -1
            ? power.Exponent.WithoutCoefficient()
            : null)
        .Select(like => like.Key is { } exponent && like.Count() > 1
            ? Expr.Pow(like.Cast<Power>().Select(power => Expr.Pow(power.Base, power.Exponent.Coefficient())).Multiplied(), exponent)
            : like.Multiplied())
        .Multiplied();
}
