using EBayes.Generators.Algebra;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>One observation's part in the log-likelihood, and its derivatives, in the order of the runtime's sums.</summary>
/// <remarks>Each order is derived when it is first asked for.</remarks>
internal sealed class LogTerm(Expr value, Family family)
{
    /// <summary>The most operations that one term's derivatives may take.</summary>
    private const int MaxOperations = 20_000;

    private readonly List<Differentiator> differentiators = [.. family.Parameters.Select(parameter => new Differentiator(parameter))];
    private readonly List<List<Partial>> orders = [[new([], value)]];
    private readonly Dictionary<int, List<Partial>> compact = [];
    private readonly HashSet<Expr> parts = [];

    public Expr Value => value;

    public List<Partial> First => Order(1);

    public List<Partial> Second => Order(2);

    public List<Partial> Third => Order(3);

    private List<Partial> Order(int order)
    {
        while (orders.Count <= order)
            orders.Add(Next(orders[orders.Count - 1]));
        return compact.TryGetValue(order, out List<Partial>? known) ? known : compact[order] = Compact(orders[order]);
    }

    private List<Partial> Next(List<Partial> lower) =>
    [
        .. lower.SelectMany(partial => Enumerable.Range(0, partial.Parameters is [.., var last] ? last + 1 : differentiators.Count)
            .Select(i => new Partial([.. partial.Parameters, i], Differentiate(partial.Value, i)))),
    ];

    private Expr Differentiate(Expr expr, int parameter)
    {
        Expr derivative = family.IsCovariate(parameter) ? Expr.Zero : differentiators[parameter].Of(expr);
        parts.UnionWith(derivative.Parts());
        return parts.Count > MaxOperations ? throw new FormulaTooLargeException() : derivative;
    }

    private static List<Partial> Compact(List<Partial> partials) =>
        [.. partials.Select(partial => partial with { Value = Compact(partial.Value) })];

    /// <summary>Takes out of each sum the factors that all its terms have. Arguments stay as they are, so calls remain shared.</summary>
    private static Expr Compact(Expr expr)
    {
        if (expr is not (Sum or Product))
            return expr;
        Expr compact = Canonical.Rebuild(expr, [.. expr.Operands.Select(Compact)]);
        if (compact is not Sum sum)
            return compact;

        Expr common = sum.Terms.Select(term => term.WithoutCoefficient().AsFactors()).Aggregate(Enumerable.Intersect).Multiplied();
        return common * sum.Terms.Select(term => term / common).Total();
    }
}

/// <summary>The derivative in the parameters with these indices, which never rise.</summary>
internal sealed record Partial(EquatableArray<int> Parameters, Expr Value);
