using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Priors;

namespace EBayes.Posteriors.Finiteness;

/// <summary>Judges a prior by its own tails, which can be computed much further out than a likelihood's.</summary>
internal static class PriorTails
{
    private const double FarOnLine = 1e50, NearOnLine = 1e25;

    public static Restraint Of(MarginalPrior prior)
    {
        bool IsLight(int direction) => prior.LogDensityOfFree(direction * FarOnLine) is < -1e60 and > double.NegativeInfinity;
        return prior.Bounds.IsLine && IsLight(-1) && IsLight(1) ? Restraint.Light
            : HasMoment(prior, default) ? Restraint.Proper
            : Restraint.None;
    }

    public static bool HasMoment(MarginalPrior prior, Moment moment) => Falls(prior, moment, -1) && Falls(prior, moment, 1);

    private static bool Falls(MarginalPrior prior, Moment moment, int direction)
    {
        // The real line is judged in the logarithm of the distance.
        double Height(double distance)
        {
            double value = prior.Bounds.FromFree(direction * distance), log = Math.Log(Math.Abs(value));
            return prior.LogDensityOfFree(direction * distance) + (prior.Bounds.IsLine ? 1.001 * log : 0)
                + MomentTerms.Exponent(moment, value, log) + moment.Logs * Math.Log(1 + Math.Abs(log));
        }

        // Toward a bound other than 0, a parameter soon rounds onto it.
        double bound = direction < 0 ? prior.Bounds.Lower : prior.Bounds.Upper, reach = bound == 0 || double.IsInfinity(bound) ? 300 : 20;
        return !(prior.Bounds.IsLine ? Height(FarOnLine) > Height(NearOnLine) : Height(reach) >= Height(reach / 2) - 1e-4);
    }
}
