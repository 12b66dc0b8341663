using EBayes.Priors;

namespace EBayes.Posteriors.Finiteness;

/// <summary>Judges a prior by its own tails, which can be computed much further out than a likelihood's.</summary>
internal static class PriorTails
{
    public static Restraint Of(MarginalPrior prior)
    {
        Restraint below = Toward(prior, -1), above = Toward(prior, 1);
        return below < above ? below : above;
    }

    private static Restraint Toward(MarginalPrior prior, int direction)
    {
        if (prior.Bounds.IsLine)
        {
            (double near, double far) = (prior.LogDensityOfFree(direction * 1e25), prior.LogDensityOfFree(direction * 1e50));
            return far is < -1e60 and > double.NegativeInfinity ? Restraint.Light
                : far > near - 1.001 * Math.Log(1e25) ? Restraint.None
                : Restraint.Proper;
        }

        // Toward a bound other than 0, a parameter soon rounds onto it.
        double bound = direction < 0 ? prior.Bounds.Lower : prior.Bounds.Upper, reach = bound == 0 || double.IsInfinity(bound) ? 300 : 20;
        return prior.LogDensityOfFree(direction * reach) > prior.LogDensityOfFree(direction * reach / 2) - 1e-4
            ? Restraint.None
            : Restraint.Proper;
    }
}
