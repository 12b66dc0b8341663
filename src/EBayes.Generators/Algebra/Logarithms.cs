using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Algebra;

/// <summary>Takes the logarithm of a stable, positive formula without forming the formula, and tidies sums of logarithms.</summary>
internal sealed class Logarithms(Assumptions known)
{
    private readonly Dictionary<Expr, Expr> done = [];

    public Expr Of(Expr expr)
    {
        if (done.TryGetValue(expr, out Expr? log))
            return log;

        // Should a rule come back to the same formula, it finds the plain logarithm.
        done[expr] = Log(expr);
        return done[expr] = Tidy(expr switch
        {
            Power power => power.Exponent * Of(Simplifier.BaseMagnitude(power, known)),
            Product { Factors: [Constant { Value: -1 }, Call call] } => OfNegated(call),
            Product when Simplifier.PositiveFactors(expr, known) is var factors && factors[0] != expr => factors.Select(Of).Total(),
            Call call => OfCall(call, call.Argument),
            Sum sum => OfSum(sum),
            _ => Log(expr),
        });
    }

    /// <summary>Gathers a product's exponentials into one, with a tidy exponent.</summary>
    public Expr MergeExponentials(Expr product) => Simplifier.MergeExponentials(product).AsFactors()
        .Select(factor => factor is Call { Function: Function.Exp } exp ? Exp(Tidy(exp.Argument)) : factor).Multiplied();

    /// <summary>Cancels and groups the logarithms in a sum, and merges those that nearly cancel into one log1p.</summary>
    public Expr Tidy(Expr expr)
    {
        if (expr is not Sum { Size: <= 2000 } sum || !sum.Terms.Any(HasLogarithm))
            return expr;

        Expr best = Smaller(Collect(sum), Collect(Distribute(sum)));

        // ln(1 + e^z) = z + ln(1 + e^−z), and the z may cancel against other terms.
        Expr spread = Distribute(best);
        foreach (Call call in spread.AsTerms().SelectMany(Structure.AsFactors).OfType<Call>().Distinct())
        {
            if (call.Function == Function.Log1PExp)
                best = Smaller(best, Collect(Distribute(Reflect(spread, call))), margin: 3);
        }

        return best;
    }

    private static Expr Smaller(Expr first, Expr second, int margin = 0) => second.Size + margin < first.Size ? second : first;

    private static Expr Reflect(Expr sum, Call softplus) => sum.AsTerms()
        .Select(term => term.AsFactors().Contains(softplus)
            ? term / softplus * (softplus.Argument + Apply(Function.Log1PExp, -softplus.Argument))
            : term)
        .Total();

    public static bool IsLogarithm(Expr expr) => expr is Call
    {
        Function: Function.Log or Function.Log1P or Function.Log1PExp or Function.Log1MExp or Function.LogInverseCloglog
            or Function.CloglogOfLog or Function.CloglogOfComplement or Function.LogLog1PExp
            or Function.LogNormalCdf or Function.LogGammaP or Function.LogGammaQ,
    };

    private static bool HasLogarithm(Expr expr) => IsLogarithm(expr) || (expr is Sum or Product && expr.Operands.Any(HasLogarithm));

    private static Expr Distribute(Expr expr) => expr.AsTerms()
        .Select(term => term.AsFactors().Where(HasLogarithm).ToList() is [Sum logs]
            ? Distribute(logs.Terms.Select(inner => inner * (term / logs)).Total())
            : term)
        .Total();

    private Expr Collect(Expr sum)
    {
        ILookup<Expr?, Expr> byCofactor = sum.AsTerms().ToLookup(term =>
            term.AsFactors().Where(IsLogarithm).ToList() is [var log] ? (term / log).WithoutCoefficient() : null);
        return byCofactor
            .Select(group => group.Key is { } cofactor ? cofactor * Merge(group.Select(term => term / cofactor).Total()) : group.Total())
            .Total();
    }

    /// <summary>Writes ln N − ln D as log1p((N − D) / D), where N − D is free of cancellation and has a known sign.</summary>
    private Expr Merge(Expr logs)
    {
        if (logs is not Sum { Terms.Count: <= 4 } sum || Differences.IsSafe(sum, known))
            return logs;

        double unit = sum.Terms.Min(term => Math.Abs(term.Coefficient()));
        Expr ratio = One;
        foreach (Expr term in sum.Terms)
        {
            double power = term.Coefficient() / unit;
            if (term.WithoutCoefficient() is not Call { Function: Function.Log or Function.Log1P or Function.Log1PExp } log
                || power % 1 != 0)
                return logs;
            ratio *= Pow(Exp(Composites.Definition(log) ?? log), power);
        }

        (Expr top, Expr bottom) = ratio.AsFraction();
        Expr gap = top.Expand() - bottom.Expand();
        bool cancels = gap.AsTerms().Count() < top.Expand().AsTerms().Count() + bottom.Expand().AsTerms().Count();
        bool isOrdered = (top, bottom) is (Variable, Variable);
        return Exact(gap) is { Size: <= 60 } exact && (cancels || isOrdered || exact != gap) && known.Sign(exact) is not 0 and var sign
            ? sign * unit * OfOnePlus(sign * exact / (sign > 0 ? bottom : top))
            : logs;
    }

    /// <summary>A sum in a form that does not cancel, or null.</summary>
    private Expr? Exact(Expr sum) =>
        Differences.IsSafe(sum, known) ? sum
        : sum is Sum { Terms: [Constant c, var other] } && -other / c is Call { Function: Function.Exp } exp
            ? -c * Apply(Function.ExpM1, exp.Argument)
        : Polynomials.AsSquare(sum);

    private Expr OfCall(Call call, Expr u) => call.Function switch
    {
        Function.ExpM1 => u + OfComplement(-u),
        Function.ExpM1Over when known.IsPositive(call) => Of(call.Arguments[1]) + Apply(Function.LogExpRel, u * call.Arguments[1], 0),
        Function.Logistic => -Apply(Function.Log1PExp, -u),
        Function.Log1PExp => Apply(Function.LogLog1PExp, u),
        Function.Sinh => u + OfComplement(-2 * u) - Log(2),
        Function.Cosh => Apply(Function.LogAddExp, u, -u) - Log(2),
        Function.Tanh => OfComplement(-2 * u) - Apply(Function.Log1PExp, -2 * u),
        Function.NormalCdf => Apply(Function.LogNormalCdf, u),
        Function.NormalHazard => Of(Composites.NormalDensity(u)) - Apply(Function.LogNormalCdf, -u),
        Function.Erf => Apply(Function.LogGammaP, 0.5, Pow(u, 2)),
        Function.Erfc when known.IsPositive(u) => Apply(Function.LogGammaQ, 0.5, Pow(u, 2)),
        Function.Erfc => Log(2) + Apply(Function.LogNormalCdf, -Math.Sqrt(2) * u),
        Function.GammaP => Apply(Function.LogGammaP, u, call.Arguments[1]),
        Function.GammaQ => Apply(Function.LogGammaQ, u, call.Arguments[1]),
        _ => Log(call),
    };

    private Expr OfNegated(Call call) => call.Function switch
    {
        Function.ExpM1 => OfComplement(call.Argument),
        Function.Log1MExp => Apply(Function.CloglogOfLog, call.Argument),
        Function.LogInverseCloglog => Apply(Function.CloglogOfComplement, call.Argument),
        _ => Log(-call),
    };

    /// <summary>ln(1 − e^u). Where −u can underflow, it is taken from ln(−u).</summary>
    private Expr OfComplement(Expr u) => u.AsFactors().Any(factor => factor is Call
    {
        Function: Function.Exp or Function.ExpM1 or Function.Log1PExp or Function.Log1MExp or Function.LogInverseCloglog,
    })
        ? Apply(Function.LogInverseCloglog, Of(-u))
        : Apply(Function.Log1MExp, u);

    private Expr OfOnePlus(Expr u) => known.Sign(u) switch
    {
        > 0 when u is Call { Function: Function.Exp } || (CanOverflow(u) && known.Range(u).Upper > 1) => Apply(Function.Log1PExp, Of(u)),
        < 0 when u is not Sum && -u is not Variable && known.Range(u).Lower <= -1 => OfComplement(Of(-u)),
        _ => Apply(Function.Log1P, u),
    };

    private Expr OfSum(Sum sum)
    {
        (Expr common, Expr rest) = Polynomials.TakeCommonFactor(sum, clearDenominators: false);
        if (common != One && known.Sign(common) is not 0 and var sign)
            return Of(sign * common) + Of(sign * rest);
        if (common.AsFactors().Where(known.IsPositive).Multiplied() is var positive && positive != One)
            return Of(positive) + Of(common / positive * rest);

        if (!Differences.IsSafe(sum, known) && Exact(sum - 1) is { } excess && excess != sum - 1 && known.IsPositive(excess))
            return OfOnePlus(excess);
        if (sum.Terms[0] is Constant { Value: > 0 } c && (c == One || CanOverflow(sum)))
            return Log(c) + OfOnePlus((sum - c) / c);
        if (sum.Terms.Count > 6 || !CanOverflow(sum) || sum.Terms.Any(term => known.Sign(term) == 0))
            return Log(sum);

        Expr gains = sum.Terms.Where(known.IsPositive).Total();
        if (gains == Zero)
            return Log(sum);
        if (gains != sum)
            return Of(gains) + Apply(Function.Log1MExp, Tidy(Of(gains - sum) - Of(gains)));

        // With a gap as simple as the terms, the first term can stand outside, where it may cancel. Otherwise it could swamp the second.
        (Expr first, Expr second) = (Of(sum.Terms[0]), Of(sum - sum.Terms[0]));
        return Tidy(second - first) is var gap && gap is not Sum
            ? first + Apply(Function.Log1PExp, gap)
            : Apply(Function.LogAddExp, first, second);
    }

    /// <summary>Whether the formula grows or shrinks exponentially, so that its logarithm has much the wider range.</summary>
    private static bool CanOverflow(Expr expr) => expr is Call call
        ? call.Function is Function.Exp or Function.ExpM1 or Function.NormalCdf or Function.Erfc or Function.GammaP or Function.GammaQ
        : expr.Operands.Any(CanOverflow);
}
