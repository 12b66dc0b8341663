using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Grids;
using EBayes.Quadrature;

namespace EBayes.Posteriors.Marginals;

/// <summary>
/// A target that is monotone in the parameter of a conjugate posterior. Its moments need quadrature, but its distribution is the
/// parameter's, mapped.
/// </summary>
internal class MonotonePosterior(GridSequence sequence, Estimand estimand, ConjugatePosterior parameter)
    : TargetPosterior(sequence, estimand)
{
    private (int Sample, double Working, double LogParameter, double Slope) inverse;
    private (int Sample, int Sign) direction;

    public override bool HasClosedDistribution => true;

    protected ConjugatePosterior Parameter => parameter;

    public override Chance At(double working, bool withDensity = false)
    {
        // A mixture asks for the same working value under every prior.
        int sign = Direction();
        if (inverse.Sample != Sequence.Sample || inverse.Working != working)
        {
            double found = Invert(working, sign);
            inverse = (Sequence.Sample, working, found, double.IsFinite(found) ? Search.Slope(new Excess(this, 0), found, 1e-3) : 0);
        }

        if (double.IsInfinity(inverse.LogParameter))
            return new(inverse.LogParameter * sign > 0 ? 1 : 0, 0);
        Chance chance = parameter.At(inverse.LogParameter, withDensity);
        return new(sign > 0 ? chance.Probability : 1 - chance.Probability, chance.Density / Math.Abs(inverse.Slope));
    }

    public override double WorkingQuantile(double probability) =>
        WorkingAt(parameter.WorkingQuantile(Direction() > 0 ? probability : 1 - probability));

    public override Bump Guess()
    {
        (double centre, double scale) = parameter.Guess();
        double working = WorkingAt(centre), width = Math.Abs(Search.Slope(new Excess(this, 0), centre, 1e-3)) * scale;
        return new(double.IsFinite(working) ? working : 0, double.IsFinite(width) && width > 0 ? width : 1);
    }

    private double WorkingAt(double logParameter) => Sequence.Density.At(Integrand.WorkingOf(Estimand), [logParameter]);

    private int Direction()
    {
        if (direction.Sample != Sequence.Sample)
        {
            // The target may be flat to rounding over a wide stretch, as a reliability far from the data is.
            double centre = parameter.Guess().Centre, rise = 0;
            for (double reach = 1; reach < 300 && !(Math.Abs(rise) > 0); reach *= 4)
                rise = WorkingAt(centre + reach) - WorkingAt(centre - reach);
            direction = (Sequence.Sample, rise < 0 ? -1 : 1);
        }

        return direction.Sign;
    }

    private double Invert(double working, int sign)
    {
        Excess excess = new(this, working);
        double from = parameter.Guess().Centre, atFrom = excess.At(from);
        return Search.RootBeyond(ref excess, from, atFrom, atFrom > 0 ? -0.25 * sign : 0.25 * sign, 1e-14);
    }

    private readonly struct Excess(MonotonePosterior posterior, double working) : IFunction
    {
        public double At(double x) => posterior.WorkingAt(x) - working;
    }
}
