namespace EBayes.Generators.Algebra;

/// <summary>What is known about the variables, and what follows from it about the range of any formula.</summary>
internal sealed class Assumptions
{
    private readonly Dictionary<Expr, Interval> facts;
    private readonly Dictionary<Expr, Interval> ranges = [];

    public Assumptions() => facts = [];

    private Assumptions(Dictionary<Expr, Interval> facts) => this.facts = facts;

    public Assumptions With(string variable, Domain domain) => With(new Variable(variable), Interval.Of(domain));

    /// <summary>Adds a fact about a variable or any other canonical formula.</summary>
    public Assumptions With(Expr expr, Interval range) => new(new(facts) { [expr] = range.Intersect(Range(expr)) });

    /// <summary>Adds that one variable is below another, in each spelling that a formula may have it.</summary>
    public Assumptions WithOrder(Variable lesser, Variable greater)
    {
        Assumptions known = With(greater, new(Range(lesser).Lower, double.PositiveInfinity))
            .With(greater - lesser, Interval.Positive)
            .With(lesser - greater, Interval.Negative);
        if (IsPositive(lesser))
        {
            known = known.With(lesser / greater, Interval.Unit)
                .With(greater / lesser, new(1, double.PositiveInfinity))
                .With(Expr.Log(greater) - Expr.Log(lesser), Interval.Positive)
                .With(Expr.Log(lesser) - Expr.Log(greater), Interval.Negative);
        }

        return known;
    }

    /// <summary>1 or −1, or 0 where the sign is not known.</summary>
    public int Sign(Expr expr) => Range(expr).Sign;

    public bool IsPositive(Expr expr) => Sign(expr) > 0;

    public bool IsNegative(Expr expr) => Sign(expr) < 0;

    public Interval Range(Expr expr)
    {
        if (!ranges.TryGetValue(expr, out Interval range))
            ranges[expr] = range = facts.TryGetValue(expr, out Interval fact) ? fact : Infer(expr);
        return range;
    }

    private Interval Infer(Expr expr) => expr switch
    {
        Constant number => new(number.Value, number.Value),
        Product product when product.Coefficient() != 1 => Range(product.Coefficient()) * Range(product.WithoutCoefficient()),
        Product product => product.Factors.Select(Range).Aggregate((left, right) => left * right),
        Sum sum when sum.Terms[0].Coefficient() is not (1 or -1) and var scale && facts.TryGetValue(sum / scale, out Interval fact) =>
            Range(scale) * fact,
        Sum sum => sum.Terms.Select(Range).Aggregate((left, right) => left + right),
        Power power => Range(power.Base).Raise(Range(power.Exponent)),
        Call { Function: Function.Min, Arguments: [var a, var b] } => Range(a).With(Range(b), Math.Min, Math.Min),
        Call { Function: Function.Max, Arguments: [var a, var b] } => Range(a).With(Range(b), Math.Max, Math.Max),
        Call { Function: Function.IfNegative, Arguments: [_, var a, var b] } => Range(a).With(Range(b), Math.Min, Math.Max),
        Call { Function: Function.ExpM1Over or Function.Log1POver, Arguments: [_, var u] } =>
            Sign(u) switch { > 0 => Interval.Positive, < 0 => Interval.Negative, _ => Interval.All },
        Call call => Image(call.Function, Range(call.Argument)),
        _ => Interval.All,
    };

    private static Interval Image(Function function, Interval argument) => function switch
    {
        Function.Log => Monotone(function, argument.Intersect(Interval.Positive)),
        Function.Log1P => Monotone(function, argument.Intersect(new(-1, double.PositiveInfinity))),
        Function.Asin or Function.Acos or Function.Atanh => Monotone(function, argument.Intersect(new(-1, 1))),
        Function.Exp or Function.ExpM1 or Function.Atan or Function.Sinh or Function.Tanh or Function.Asinh or Function.Log1PExp
            or Function.Acot => Monotone(function, argument),
        Function.Abs => argument.Magnitude,
        Function.Cosh => Monotone(function, argument.Magnitude),
        Function.Sin when argument is { Lower: >= 0, Upper: <= Math.PI } => Interval.Unit,
        Function.Cos when argument.Magnitude.Upper <= Math.PI / 2 => Interval.Unit,
        Function.Tan when argument is { Lower: >= 0, Upper: <= Math.PI / 2 } => Interval.Positive,
        Function.Sign or Function.Erf => argument.Sign == 0 ? new(-1, 1) : Interval.Unit * new Interval(argument.Sign, argument.Sign),
        Function.Sin or Function.Cos => new(-1, 1),
        Function.Erfc => new(0, argument.Sign > 0 ? 1 : 2),
        Function.NormalCdf => new(argument.Sign > 0 ? 0.5 : 0, argument.Sign < 0 ? 0.5 : 1),
        Function.GammaP or Function.GammaQ or Function.Logistic or Function.LifeSurvival or Function.LifeCdf => Interval.Unit,
        Function.LifePdf or Function.LifeHazard => Interval.Positive,
        Function.Acosh or Function.NormalHazard or Function.GammaQuantile or Function.CappedExp => Interval.Positive,
        Function.Log1MExp or Function.LogNormalCdf or Function.LogInverseCloglog or Function.LogGammaP or Function.LogGammaQ =>
            Interval.Negative,
        _ => Interval.All,
    };

    private static Interval Monotone(Function function, Interval argument) => argument.Map(value => Evaluator.Apply(function, value));
}
