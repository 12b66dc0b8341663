using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Grids;
using EBayes.Quadrature;

namespace EBayes.Posteriors.Marginals;

/// <summary>
/// Another target of a conjugate posterior. Its moments need quadrature, but its distribution is the parameter's, mapped.
/// </summary>
/// <remarks>
/// A family S^m or F^m has a monotone likelihood ratio in m, so each reliability, hazard, quantile and mean is monotone in m.
/// </remarks>
internal sealed class MonotonePosterior(GridLadder ladder, Estimand estimand, ConjugatePosterior parameter)
    : TargetPosterior(ladder, estimand)
{
    private (int Sample, double Level, double LogParameter, double Slope) inverse;
    private (int Sample, int Sign) direction;

    public override bool HasClosedDistribution => true;

    public override Chance At(double level, bool withDensity = false)
    {
        // A mixture asks for the same level under every prior.
        int sign = Direction();
        if (inverse.Sample != Ladder.Sample || inverse.Level != level)
        {
            double found = Invert(level, sign);
            inverse = (Ladder.Sample, level, found, double.IsFinite(found) ? Search.Slope(new Excess(this, 0), found, 1e-3) : 0);
        }

        if (double.IsInfinity(inverse.LogParameter))
            return new(inverse.LogParameter * sign > 0 ? 1 : 0, 0);
        Chance chance = parameter.At(inverse.LogParameter, withDensity);
        return new(sign > 0 ? chance.Probability : 1 - chance.Probability, chance.Density / Math.Abs(inverse.Slope));
    }

    public override double QuantileLevel(double probability) =>
        LevelAt(parameter.QuantileLevel(Direction() > 0 ? probability : 1 - probability));

    public override Bump Guess()
    {
        (double centre, double scale) = parameter.Guess();
        double level = LevelAt(centre), width = Math.Abs(Search.Slope(new Excess(this, 0), centre, 1e-3)) * scale;
        return new(double.IsFinite(level) ? level : 0, double.IsFinite(width) && width > 0 ? width : 1);
    }

    private double LevelAt(double logParameter) => Ladder.Density.At(Integrand.LevelOf(Estimand), [logParameter]);

    private int Direction()
    {
        if (direction.Sample != Ladder.Sample)
        {
            // The target may be level to rounding over a wide stretch, as a reliability far from the data is.
            double centre = parameter.Guess().Centre, rise = 0;
            for (double reach = 1; reach < 300 && !(Math.Abs(rise) > 0); reach *= 4)
                rise = LevelAt(centre + reach) - LevelAt(centre - reach);
            direction = (Ladder.Sample, rise < 0 ? -1 : 1);
        }

        return direction.Sign;
    }

    private double Invert(double level, int sign)
    {
        Excess excess = new(this, level);
        double from = parameter.Guess().Centre, atFrom = excess.At(from);
        return Search.RootBeyond(ref excess, from, atFrom, atFrom > 0 ? -0.25 * sign : 0.25 * sign, 1e-14);
    }

    private readonly struct Excess(MonotonePosterior posterior, double level) : IFunction
    {
        public double At(double x) => posterior.LevelAt(x) - level;
    }
}
