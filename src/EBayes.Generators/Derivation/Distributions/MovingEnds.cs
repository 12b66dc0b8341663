using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;
using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>What happens to a tail on the far side of a removable singularity, where a · u is below 0.</summary>
/// <remarks>There (e^(a·u) − 1) / a has a bound, so some units may never fail, and ln(1 + a·u) / a ends at u = −1 / a.</remarks>
internal static class MovingEnds
{
    /// <summary>The same distribution, with the limit of S where that is above 0 for some parameters.</summary>
    public static Family WithNeverFailing(Family family)
    {
        if (family.Declaration.Role == Role.Pdf || family.Below >= 0 || family.Declaration.Arguments[0].Domain == Domain.UnitInterval)
            return family;
        Expr limit = family.Formula.Substitute(Calls(family, Function.ExpM1Over).Where(call => Direction(family, call) > 0).ToDictionary(
            Expr (call) => call, call => Apply(Function.IfNegative, call.Argument, -1 / call.Argument, double.PositiveInfinity)));
        Family improper = new(family.Declaration) { NeverFailing = family.Declaration.Role == Role.Survival ? limit : 1 - limit };
        DeclarationCheck check = new(improper);
        return !limit.Contains(family.X) && check.IsShare(improper.NeverFailing) && !check.FailsSomewhere() ? improper : family;
    }

    /// <summary>Gives each log term its constant value beyond such an end, and so derivatives of 0.</summary>
    public static DistributionDerivation Confine(DistributionDerivation derivation)
    {
        Family family = derivation.Family;
        if (derivation.Tails is not { } tails || family.Declaration.Role == Role.Pdf
            || Calls(family, Function.Log1POver).ToList() is not [{ Arguments: [var a, var u] } call]
            || Direction(family, call) is not (not 0 and var direction) || !new DeclarationCheck(family).EndsWhereNegative(1 + a * u))
        {
            return derivation;
        }

        const double Never = double.NegativeInfinity;
        Expr Beyond(Expr inside, double above, double below) =>
            Apply(Function.IfNegative, 1 + a * u, Apply(Function.IfNegative, direction * a, above, below), inside);
        Step step = new(
            "End of the support",
            "The support ends where this equation holds, if it does anywhere. Beyond that the density is 0, and each tail is 0 or 1.",
            [new("0", "0", family.Show(1 + a * u))]);
        return derivation with
        {
            HasMovingEnd = true,
            Steps = [derivation.Steps[0], step, .. derivation.Steps.Skip(1)],
            Density = new(Beyond(derivation.Density.Value, Never, Never), family),
            Tails = tails with
            {
                Survival = new(Beyond(tails.Survival.Value, Never, 0), family),
                Cdf = new(Beyond(tails.Cdf.Value, 0, Never), family),
                LogSurvival = Beyond(tails.LogSurvival, Never, 0),
                LogCdf = Beyond(tails.LogCdf, 0, Never),
                Hazard = new(Beyond(tails.Hazard.Value, Never, Never), family),
            },
        };
    }

    private static IEnumerable<Call> Calls(Family family, Function function) =>
        family.Formula.Parts().OfType<Call>().Where(call => call.Function == function && call.Contains(family.X));

    /// <summary>The sign of the slope of u in x, or 0 if that is not known.</summary>
    private static int Direction(Family family, Call call) => family.Known.Sign(Differentiator.Differentiate(call.Arguments[1], family.X));
}
