using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Algebra;

/// <summary>Solves an equation that has one root, by undoing its operations from the outside in.</summary>
/// <remarks>
/// Where the unknown occurs more than once, it looks for a linear or quadratic equation in some part that holds them all.
/// </remarks>
internal sealed class Solver
{
    /// <summary>No C# name has a space, so this one is free.</summary>
    private static readonly Variable Part = new("the part");

    private readonly Variable unknown;
    private readonly Assumptions known;
    private int attemptsLeft = 60;

    private Solver(Variable unknown, Assumptions known) => (this.unknown, this.known) = (unknown, known);

    /// <summary>The value of the unknown at which the canonical sides are equal, or null if no formula is found.</summary>
    public static Expr? Solve(Expr left, Expr right, Variable unknown, Assumptions known) =>
        right.Contains(unknown) ? new Solver(unknown, known).Isolate(left - right, Zero) : new Solver(unknown, known).Isolate(left, right);

    private Expr? Isolate(Expr left, Expr right)
    {
        if (left == unknown)
            return right;

        return left switch
        {
            _ when !left.Contains(unknown) => null,
            Sum when left.SplitTerms(unknown) is var (free, dependent) && free != Zero => Isolate(dependent, right - free),
            Product when left.SplitFactors(unknown) is var (free, dependent) && free != One => Isolate(dependent, right / free),
            Power power when !power.Base.Contains(unknown) => Isolate(power.Exponent, Log(right) / Log(power.Base)),
            Power power when !power.Exponent.Contains(unknown) => Root(power, right),
            Call call => Undo(call, right),
            _ when --attemptsLeft < 0 => null,
            _ => Gather(left, right),
        };
    }

    private Expr? Root(Power power, Expr value)
    {
        if (power.Exponent is Constant { Value: -1 })
            return Isolate(power.Base, 1 / value);
        int sign = power.Exponent is Constant { IsInteger: true } ? known.Sign(power.Base) : 1;
        if (sign != 0)
            return Isolate(power.Base, sign * Pow(sign > 0 ? value : Pow(-1, power.Exponent) * value, 1 / power.Exponent));
        return power.Exponent.Coefficient() % 2 == 0
            ? null
            : Isolate(power.Base, Apply(Function.Sign, value) * Pow(Apply(Function.Abs, value), 1 / power.Exponent));
    }

    private Expr? Undo(Call call, Expr value)
    {
        Expr last = call.Arguments[call.Arguments.Count - 1];
        Interval range = known.Range(last);
        Expr? inner = call.Function switch
        {
            _ when call.Arguments.Count > 1 && call.Argument.Contains(unknown) => null,
            Function.Exp => Log(value),
            Function.Log => Exp(value),
            Function.ExpM1Over => Apply(Function.Log1POver, call.Argument, value),
            Function.Log1POver => Apply(Function.ExpM1Over, call.Argument, value),
            Function.Sinh => Apply(Function.Asinh, value),
            Function.Asinh => Apply(Function.Sinh, value),
            Function.Tanh => Apply(Function.Atanh, value),
            Function.Atanh => Apply(Function.Tanh, value),
            Function.Atan => Apply(Function.Tan, value),
            Function.Asin => Apply(Function.Sin, value),
            Function.Acos => Apply(Function.Cos, value),
            Function.Sin when range.Magnitude.Upper <= Math.PI / 2 => Apply(Function.Asin, value),
            Function.Tan when range.Magnitude.Upper <= Math.PI / 2 => Apply(Function.Atan, value),
            Function.NormalCdf => Apply(Function.NormalQuantileFromLog, Log(value)),
            Function.Erf when range.Sign > 0 => Sqrt(Apply(Function.GammaQuantile, 0.5, -Log(1 - value))),
            Function.Erfc when range.Sign > 0 => Sqrt(Apply(Function.GammaQuantile, 0.5, -Log(value))),
            Function.Erfc => -Apply(Function.NormalQuantileFromLog, Log(value / 2)) / Math.Sqrt(2),
            Function.GammaQ => Apply(Function.GammaQuantile, call.Argument, -Log(value)),
            Function.GammaP => Apply(Function.GammaQuantile, call.Argument, -Log(1 - value)),
            _ => null,
        };
        return inner is not null ? Isolate(last, inner) : Composites.Definition(call) is { } plain ? Isolate(plain, value) : null;
    }

    private Expr? Gather(Expr left, Expr right)
    {
        if (left is Sum && Polynomials.TakeCommonFactor(left) is var (common, rest) && !rest.Contains(unknown))
            return Isolate(common, right / rest);

        // Outer parts come first, and a square root may stand for the unknown's half powers.
        foreach (Expr part in left.Parts().Where(part => part != left && part.Contains(unknown)).Reverse().Take(40))
        {
            bool isRoot = part is Power { Exponent: Constant { Value: 0.5 or -0.5 } };
            Expr reduced = isRoot
                ? left.Substitute(((Power)part).Base, Pow(Part, 2)).Simplify(known.With(Part, Interval.Positive))
                : left.Substitute(part, Part);
            if (!reduced.Contains(unknown) && SolveRational(reduced, right, known.Range(part)) is { } value)
                return Isolate(isRoot ? Sqrt(((Power)part).Base) : part, value);
        }

        if (left is Product && left.AsFactors().Any(factor => factor.AsPower().Exponent is not Constant))
            return Log(left).Simplify(known) is Sum logs ? Isolate(logs, Log(right)) : null;
        return SolveLogarithms(left, right);
    }

    private Expr? SolveRational(Expr left, Expr right, Interval range)
    {
        (Expr numerator, Expr denominator) = left.Factor().AsFraction();
        if (Polynomials.Coefficients(numerator, Part, 2) is not { } top || Polynomials.Coefficients(denominator, Part, 2) is not { } bottom)
            return null;

        (Expr c, Expr b, Expr a) = (top[0] - right * bottom[0], top[1] - right * bottom[1], top[2] - right * bottom[2]);
        if (a == Zero)
            return b == Zero ? null : -c / b;
        if (known.IsNegative(a))
            (a, b, c) = (-a, -b, -c);
        if (!known.IsPositive(a) || range.Sign <= 0)
            return null;
        if (c == Zero)
            return -b / a;

        // Each root is spelt so that it does not subtract. With c < 0 only one is positive.
        Expr half = b / 2;
        Expr root = Sqrt((Pow(half, 2) - a * c).Factor());
        if (known.IsNegative(c))
        {
            return known.IsNegative(b) ? (root - half) / a
                : known.IsPositive(b) ? -c / (root + half)
                : Sqrt(-c / a) * Exp(-Apply(Function.Asinh, half / Sqrt(-a * c)));
        }

        // The roots lie on either side of the vertex, so a part that stays below the vertex is the lesser one.
        return known.IsPositive(c) && known.Range(-half / a).Lower >= range.Upper ? c / (root - half) : null;
    }

    /// <summary>Turns w + Σ k · ln u = v into e^w · Π u^k = e^v.</summary>
    private Expr? SolveLogarithms(Expr left, Expr right)
    {
        (Expr common, Expr logs) = Polynomials.TakeCommonFactor(left);
        if (left is not Sum || common.Contains(unknown)
            || !logs.AsTerms().Any(term => term.WithoutCoefficient() is Call { Function: Function.Log }))
            return null;
        Expr product = logs.AsTerms().Select(term => term.WithoutCoefficient() is Call { Function: Function.Log } log
            ? Pow(log.Argument, term.Coefficient())
            : Exp(term)).Multiplied();
        return Isolate(product, Exp(right / common));
    }
}
