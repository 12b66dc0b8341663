namespace EBayes.Generators.Algebra;

/// <summary>Builds formulas from canonical operands by the rules that hold whatever the signs: flatten, collect and sort.</summary>
/// <remarks>Only a number is distributed over a sum. A sum inside a product has a positive first term.</remarks>
internal static class Canonical
{
    /// <summary>Coefficients this close are taken to be one number that was rounded in two ways.</summary>
    private const double Rounding = 6e-16;

    public static Expr Add(IEnumerable<Expr> terms)
    {
        List<(Expr Part, double Coefficient)> parts = [];
        foreach (Expr term in terms.SelectMany(Structure.AsTerms))
            parts.Add((term.WithoutCoefficient(), term.Coefficient()));

        List<Expr> collected = [];
        foreach (var like in Sorted(parts))
        {
            double total = like.Sum();
            if (Math.Abs(total) <= Rounding * like.Max(Math.Abs) && !double.IsInfinity(total))
                continue;
            collected.Add(Scale(total, like.Key));
        }

        return collected switch
        {
            [] => Expr.Zero,
            [var only] => only,
            _ => FormulaTooLargeException.Check(new Sum([.. collected])),
        };
    }

    public static Expr Multiply(IEnumerable<Expr> factors)
    {
        double coefficient = 1;
        List<(Expr Base, Expr Exponent)> powers = [];
        foreach (Expr factor in factors.SelectMany(Structure.AsFactors))
        {
            if (factor is Constant number)
            {
                coefficient *= number.Value;
            }
            else if (factor is Sum sum)
            {
                coefficient *= Content(sum, out Expr primitive);
                powers.Add((primitive, Expr.One));
            }
            else
            {
                powers.Add(factor.AsPower());
            }
        }

        if (coefficient == 0)
            return Expr.Zero;

        List<Expr> merged = [];
        bool settled = true;
        foreach (var like in Sorted(powers))
        {
            Expr power = Raise(like.Key, like.Count() == 1 ? like.First() : Add(like));
            settled &= power is not (Constant or Product) && power.AsPower().Base == like.Key;
            merged.Add(power);
        }

        if (!settled)
            return Multiply([coefficient, .. merged]);

        if (Math.Abs(coefficient - Math.Round(coefficient)) <= Rounding * Math.Abs(coefficient))
            coefficient = Math.Round(coefficient);
        return merged switch
        {
            [] => coefficient,
            [var only] => Scale(coefficient, only),
            _ => FormulaTooLargeException.Check(Scale(coefficient, new Product([.. merged]))),
        };
    }

    public static Expr Raise(Expr basis, Expr exponent) => (basis, exponent) switch
    {
        (_, Constant { Value: 0 }) or (Constant { Value: 1 }, _) => Expr.One,
        (_, Constant { Value: 1 }) => basis,
        (Constant a, Constant { Value: -1 }) => 1 / a.Value,
        (Constant a, Constant { Value: 0.5 }) => Math.Sqrt(a.Value),
        (Constant a, Constant b) => Math.Pow(a.Value, b.Value),
        (Power power, Constant { IsInteger: true }) => Raise(power.Base, power.Exponent * exponent),
        (Product product, Constant { IsInteger: true }) => Multiply(product.Factors.Select(factor => Raise(factor, exponent))),
        (Sum sum, Constant { IsInteger: true } n) when Content(sum, out Expr primitive) is not 1 and var content =>
            Scale(Math.Pow(content, n.Value), new Power(primitive, n)),
        _ => FormulaTooLargeException.Check(new Power(basis, exponent)),
    };

    public static Expr Apply(Function function, params Expr[] arguments) => (function, arguments[0]) switch
    {
        (Function.Exp, Constant { Value: 0 }) => Expr.One,
        (Function.Exp, Call { Function: Function.Log } log) => log.Argument,
        (Function.Log, Constant { Value: 1 }) => Expr.Zero,
        (Function.Log, Constant { Value: Math.E }) => Expr.One,
        (Function.Log, Constant { Value: > 0 and < 1 } c) when 1 / c.Value % 1 == 0 => -Expr.Log(1 / c.Value),
        (Function.Log, Constant { Value: > 0 and < 1 } c) when Square(1 / c.Value) is { } square => -0.5 * Expr.Log(square),
        (Function.Log, Constant { Value: > 1, IsInteger: false } c) when Square(c.Value) is { } square => 0.5 * Expr.Log(square),
        (Function.Log, Call { Function: Function.Exp } exp) => exp.Argument,
        (Function.Log1P or Function.ExpM1, Constant { Value: 0 }) => Expr.Zero,
        (Function.LogGamma, Constant { Value: 1 or 2 }) => Expr.Zero,
        (Function.IfNegative, _) when arguments[1] == arguments[2] => arguments[1],
        (Function.Abs, Constant c) => Math.Abs(c.Value),
        (Function.Sign, Constant { Value: < 0 or >= 0 } c) => Math.Sign(c.Value),
        _ => FormulaTooLargeException.Check(new Call(function, new(arguments))),
    };

    /// <summary>The same operation on other operands.</summary>
    public static Expr Rebuild(Expr expr, Expr[] operands) => expr switch
    {
        Sum => Add(operands),
        Product => Multiply(operands),
        Power => Raise(operands[0], operands[1]),
        Call call => Apply(call.Function, operands),
        _ => expr,
    };

    /// <summary>The square of a number that is the root of 2, π or 2π, which normalise densities; otherwise null.</summary>
    private static double? Square(double root) =>
        new double?[] { 2, Math.PI, 2 * Math.PI }.FirstOrDefault(square => Math.Abs(root * root / square!.Value - 1) <= 2 * Rounding);

    private static IEnumerable<IGrouping<Expr, T>> Sorted<T>(List<(Expr Key, T Value)> items) =>
        items.GroupBy(item => item.Key, item => item.Value).OrderBy(group => group.Key, Comparer<Expr>.Create(ExprOrder.Compare));

    /// <summary>The number to take out of a sum: the first term's sign, and the coefficients' size if they all share it.</summary>
    private static double Content(Sum sum, out Expr primitive)
    {
        double first = sum.Terms[0].Coefficient();
        double content = sum.Terms.All(term => Math.Abs(term.Coefficient()) == Math.Abs(first)) ? first : first < 0 ? -1 : 1;
        if (double.IsInfinity(content))
            content = 1;
        primitive = content == 1
            ? sum
            : new Sum([.. sum.Terms.Select(term => Scale(term.Coefficient() / content, term.WithoutCoefficient()))]);
        return content;
    }

    private static Expr Scale(double coefficient, Expr part) => part switch
    {
        _ when coefficient == 1 => part,
        Constant number => coefficient * number.Value,
        Sum sum => new Sum([.. sum.Terms.Select(term => Scale(coefficient * term.Coefficient(), term.WithoutCoefficient()))]),
        _ => new Product([coefficient, .. part.AsFactors()]),
    };
}
