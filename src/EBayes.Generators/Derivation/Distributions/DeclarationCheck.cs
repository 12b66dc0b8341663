using EBayes.Distributions;
using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>Checks a declaration's elementary formulas by evaluating them.</summary>
internal sealed class DeclarationCheck(Family family)
{
    private static readonly double[] Hazards = [1e-15, 1e-9, 0.5, 20, 35];

    private readonly DistributionCheck check = new(
        [.. family.Declaration.Arguments.Select(argument => (argument.Name, argument.Range.Lower, argument.Range.Upper))],
        family.Above,
        family.Below,
        family.IsCount);

    /// <summary>Why the declared formula is no distribution, or null.</summary>
    /// <param name="isSettled">False if it takes special functions to tell, so that the check must wait for first use.</param>
    public string? Fault(out bool isSettled)
    {
        (Expr body, Role role) = (family.Formula, family.Declaration.Role);
        isSettled = true;
        if (!body.Contains(family.X) && role is Role.Cdf or Role.Survival)
            return $"{role} does not depend on {family.X.Name}. The first argument is the observation, and the others are the parameters.";
        if (body.IsElementary())
            return Fault(body, role);

        // A stand-in can clear a formula, but a fault has to quote the formula's own values.
        isSettled = role is Role.Cdf or Role.Survival && StandIn(body.ToCanonical()) is var standIn && standIn.IsElementary()
            && Fault(standIn, role) is null;
        return null;
    }

    /// <summary>Whether the formula runs from 0 to 1, or from 1 to 0, to nearly full precision and in every trial.</summary>
    public bool IsExactTail(Expr formula, bool isSurvival) =>
        check.Trials().All(trial => check.TailFault(At(formula, trial), isSurvival, trial, tolerance: 1e-12) is null);

    /// <summary>Whether two densities agree to nearly full precision, in every trial.</summary>
    public bool IsSameDensity(Expr first, Expr second) => check.Trials().All(trial => check.Points(trial).All(x =>
        At(first, trial)(x) is var value && (!(value > 1e-20) || Math.Abs(At(second, trial)(x) - value) <= 1e-10 * value)));

    /// <summary>Whether some trial shows the formula to be no distribution.</summary>
    public bool FailsSomewhere() => family.Formula.IsElementary()
        && check.Trials().Any(trial => Fault(family.Formula, family.Declaration.Role, trial) is not null);

    /// <summary>
    /// Where two formulas differ, and their values; or null if they agree. It skips a first value below −10, as in a far tail.
    /// </summary>
    public (string Where, double First, double Second)? Difference(Expr first, Expr second)
    {
        foreach (double[] trial in check.Trials().Where(trial => trial.All(value => value > 0)))
        {
            foreach (double x in check.Points(trial))
            {
                (double one, double other) = (At(first, trial)(x), At(second, trial)(x));
                if (one is > -10 and < 1e6 && !(Math.Abs(one - other) <= 1e-7 * (1 + Math.Abs(one))))
                    return (check.Where(x, trial), one, other);
            }
        }

        return null;
    }

    /// <summary>Whether a quantile keeps ten digits in both tails. One that cannot be evaluated is taken to.</summary>
    public bool Inverts(Expr quantile, Expr logSurvival)
    {
        double[] trial = check.Trials().First();
        Func<double, double> log = At(logSurvival, trial);
        double reach = family.NeverFailing is { } share ? -Math.Log(At(share, trial)(0)) : double.PositiveInfinity;
        return Hazards.Where(hazard => hazard < reach).All(hazard =>
        {
            double x = At(quantile, trial, family.CumulativeHazard)(hazard);
            double slack = 1e-10 * Math.Abs(x) + 1e-300;
            return !(quantile.IsElementary() && double.IsNaN(x))
                && !(log(x - slack) < -hazard * (1 + 1e-12) || log(x + slack) > -hazard * (1 - 1e-12));
        });
    }

    /// <summary>Whether a formula in the parameters can be a share of the units that is neither none nor all.</summary>
    public bool IsShare(Expr formula) => check.Trials().Any(trial => At(formula, trial)(0) is > 1e-12 and < 1 - 1e-12);

    /// <summary>Whether a formula is below 0 at some points of the support, and the declared one is 0 or 1 at all of those.</summary>
    public bool EndsWhereNegative(Expr room)
    {
        double[] beyond =
        [
            .. from trial in check.Trials()
               from x in check.Points(trial, reach: 12)
               where At(room, trial)(x) < 0
               select At(family.Formula, trial)(x),
        ];
        return beyond.Length > 0 && beyond.All(value => value is 0 or 1 || (double.IsNaN(value) && !family.Formula.IsElementary()));
    }

    /// <summary>Whether a monotone formula rises with x.</summary>
    public bool Rises(Expr formula)
    {
        double[] trial = check.Trials().First();
        double[] values = [.. check.Points(trial).Select(At(formula, trial))];
        return !(values[0] > values[values.Length - 1]);
    }

    private string? Fault(Expr formula, Role role) => check.Fault(trial => Fault(formula, role, trial));

    private string? Fault(Expr formula, Role role, double[] trial) => role is Role.Pdf or Role.Pmf
        ? check.DensityFault(At(formula, trial), trial)
        : check.TailFault(At(OfFailing(formula, role), trial), role == Role.Survival, trial);

    /// <summary>A tail among the units that fail.</summary>
    private Expr OfFailing(Expr tail, Role role) =>
        family.NeverFailing is { } share ? (role == Role.Survival ? tail - share : tail) / (1 - share) : tail;

    /// <summary>Replaces a tail that is just Φ(u), P(a, u) or Q(a, u) by an elementary function of u with the same limits.</summary>
    private Expr StandIn(Expr tail) => tail switch
    {
        Sum when 1 - tail is Call other => 1 - StandIn(other),
        Call { Function: Function.NormalCdf } call => Expr.Apply(Function.Logistic, call.Argument),
        Call { Function: Function.GammaP or Function.GammaQ, Arguments: [var shape, var u] } call
            when !shape.Contains(family.X) && family.Known.IsPositive(shape) =>
            call.Function == Function.GammaP ? 1 - Expr.Exp(-u) : Expr.Exp(-u),
        _ => tail,
    };

    private Func<double, double> At(Expr formula, double[] trial, Variable? argument = null)
    {
        Dictionary<string, double> values = family.Parameters.Select((parameter, i) => (parameter.Name, trial[i]))
            .ToDictionary(p => p.Name, p => p.Item2);
        return x =>
        {
            values[(argument ?? family.X).Name] = x;
            return formula.Evaluate(values);
        };
    }
}
