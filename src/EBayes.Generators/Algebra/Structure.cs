namespace EBayes.Generators.Algebra;

/// <summary>Takes formulas apart and rewrites them. A part that is shared is visited once.</summary>
internal static class Structure
{
    public static IEnumerable<Expr> AsTerms(this Expr expr) => expr is Sum sum ? sum.Terms : [expr];

    public static IEnumerable<Expr> AsFactors(this Expr expr) => expr is Product product ? product.Factors : [expr];

    public static (Expr Base, Expr Exponent) AsPower(this Expr expr) =>
        expr is Power power ? (power.Base, power.Exponent) : (expr, Expr.One);

    public static Expr Total(this IEnumerable<Expr> terms) => Canonical.Add(terms);

    public static Expr Multiplied(this IEnumerable<Expr> factors) => Canonical.Multiply(factors);

    /// <summary>The number that a canonical term starts with.</summary>
    public static double Coefficient(this Expr term) => term switch
    {
        Constant number => number.Value,
        Product { Factors: [Constant number, ..] } => number.Value,
        _ => 1,
    };

    public static Expr WithoutCoefficient(this Expr term) => term switch
    {
        Constant => Expr.One,
        Product { Factors: [Constant, var only] } => only,
        Product { Factors: [Constant, ..] } product => new Product([.. product.Factors.Skip(1)]),
        _ => term,
    };

    /// <summary>Each distinct part, operands before what is made of them.</summary>
    public static List<Expr> Parts(this Expr expr)
    {
        List<Expr> parts = [];
        HashSet<Expr> seen = [];
        Visit(expr);
        return parts;

        void Visit(Expr part)
        {
            if (!seen.Add(part))
                return;
            for (int i = 0; i < part.Operands.Count; i++)
                Visit(part.Operands[i]);
            parts.Add(part);
        }
    }

    public static bool Contains(this Expr expr, Expr part)
    {
        if (expr.Size <= part.Size)
            return expr == part;
        for (int i = 0; i < expr.Operands.Count; i++)
        {
            if (expr.Operands[i].Contains(part))
                return true;
        }

        return false;
    }

    public static IEnumerable<Variable> Variables(this Expr expr) => expr.Parts().OfType<Variable>();

    /// <summary>Splits a product into the factors that are free of a variable and those that are not.</summary>
    public static (Expr Free, Expr Dependent) SplitFactors(this Expr expr, Expr variable) =>
        (expr.AsFactors().Where(f => !f.Contains(variable)).Multiplied(), expr.AsFactors().Where(f => f.Contains(variable)).Multiplied());

    /// <summary>Splits a sum into the terms that are free of a variable and those that are not.</summary>
    public static (Expr Free, Expr Dependent) SplitTerms(this Expr expr, Expr variable) =>
        (expr.AsTerms().Where(term => !term.Contains(variable)).Total(), expr.AsTerms().Where(term => term.Contains(variable)).Total());

    /// <summary>Rebuilds a formula canonically from the leaves up, applying a rule to each rebuilt part.</summary>
    public static Expr Rewrite(this Expr expr, Func<Expr, Expr> rule) =>
        FromLeaves(expr, (part, operands) => rule(Canonical.Rebuild(part, operands)));

    public static Expr ToCanonical(this Expr expr) => expr.Rewrite(part => part);

    public static Expr Substitute(this Expr expr, Expr part, Expr replacement) =>
        expr.Substitute(new Dictionary<Expr, Expr> { [part] = replacement });

    /// <summary>Replaces variables, or any other whole parts, all at once.</summary>
    public static Expr Substitute(this Expr expr, IReadOnlyDictionary<Expr, Expr> replacements) => FromLeaves(expr,
        (part, operands) => replacements.TryGetValue(part, out Expr? replacement) ? replacement : Canonical.Rebuild(part, operands));

    /// <summary>Makes each part anew from the part as it was and its new operands.</summary>
    private static Expr FromLeaves(Expr expr, Func<Expr, Expr[], Expr> remake)
    {
        Dictionary<Expr, Expr> done = [];
        foreach (Expr part in FormulaTooLargeException.Check(expr).Parts())
            done[part] = remake(part, [.. part.Operands.Select(operand => done[operand])]);
        return done[expr];
    }
}
