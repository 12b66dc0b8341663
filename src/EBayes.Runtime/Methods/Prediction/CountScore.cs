using EBayes.Compiled;

namespace EBayes.Prediction;

/// <summary>Scores a future count by the signed root of a likelihood ratio, which is nearly standard normal whatever the truth.</summary>
/// <remarks>
/// The ratio compares two binomials: the future one, and a past one of the size that would give the mean its standard error. A score
/// that ignored that error would depend on the truth, and its calibrated interval would lie too low where failures are few.
/// </remarks>
/// <param name="Units">The units still running.</param>
/// <param name="Mean">The estimate of the count's mean.</param>
/// <param name="Variance">The count's variance at the estimate.</param>
/// <param name="Error">The standard error of the mean; NaN counts as none.</param>
internal readonly record struct CountScore(double Units, double Mean, double Variance, double Error)
{
    /// <summary>The variance of a binomial with these units and this mean.</summary>
    private double Spread => Mean * (1 - Mean / Units);

    public double Of(double count)
    {
        if (count > Units || !(Variance > 0))
            return count > Units ? double.PositiveInfinity : count == Mean ? 0 : (count - Mean) * double.PositiveInfinity;
        (double future, double past) = (Spread / Variance, double.MinNumber(Spread / (Error * Error), 1e9));
        double pooled = (future * count + past * Mean) / (future + past);
        return Math.Sign(count - Mean) * Math.Sqrt(Math.Max(future * Deviance(count, pooled) + past * Deviance(Mean, pooled), 0));
    }

    /// <summary>The least count whose score, half a unit up, reaches this one.</summary>
    public double Least(double score)
    {
        (double below, double least) = (-1, Units);
        while (least - below > 1)
        {
            double middle = Math.Floor((below + least) / 2);
            (below, least) = Of(middle + 0.5) >= score ? (below, middle) : (middle, least);
        }

        return least;
    }

    /// <summary>The score of a sample whose estimate lay so many standard errors away, on the logit scale.</summary>
    public CountScore Moved(double errors)
    {
        double odds = Mean / (Units - Mean) * Math.Exp(errors * Error / Spread);
        CountScore moved = this with { Mean = Units * odds / (1 + odds) };
        return moved with { Variance = Variance * moved.Spread / Spread, Error = Error * moved.Spread / Spread };
    }

    private static double Part(double seen, double expected) => seen > 0 ? seen * Numerics.Log1P((seen - expected) / expected) : 0;

    private double Deviance(double seen, double expected) => 2 * (Part(seen, expected) + Part(Units - seen, Units - expected));
}
