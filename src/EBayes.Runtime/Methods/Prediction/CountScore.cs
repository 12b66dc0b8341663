using EBayes.Compiled;

namespace EBayes.Prediction;

/// <summary>Scores a future count by the signed root of a likelihood ratio, which is nearly standard normal whatever the truth.</summary>
/// <remarks>
/// The future is a binomial with the chance 1 − exp(−H). The past is an exponential sample of the size that gives H its standard error,
/// which suits a chance near 0 or near 1. A score that ignored that error would depend on the truth, and its calibrated interval would
/// lie too low where failures are few.
/// </remarks>
/// <param name="Units">The units still running.</param>
/// <param name="Hazard">The estimate of H.</param>
/// <param name="Error">The standard error of ln H; NaN counts as none.</param>
/// <param name="Sharpness">The binomial's variance over the count's, which is less where the units' chances differ.</param>
internal readonly record struct CountScore(double Units, double Hazard, double Error, double Sharpness)
{
    private const int Halvings = 44;

    /// <summary>Whether no unit can fail, or all must.</summary>
    public bool IsCertain => Hazard is 0 or double.PositiveInfinity;

    public double Of(double count)
    {
        if (count > Units)
            return double.PositiveInfinity;
        double own = -Numerics.Log1P(-count / Units);
        if (IsCertain || own == Hazard)
            return own == Hazard ? 0 : (own - Hazard) * double.PositiveInfinity;
        double past = double.MinNumber(1 / (Error * Error), 1e9), shift = Pool(count, past), pooled = Hazard * Math.Exp(shift);
        double future = Part(count, Math.Log(-Numerics.ExpM1(-pooled))) + Part(Units - count, -pooled);
        return Math.Sign(own - Hazard) * Math.Sqrt(2 * Math.Max(Sharpness * future + past * (Numerics.ExpM1(shift) - shift), 0));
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

    /// <summary>The score of a sample whose estimate lay so many standard errors away.</summary>
    public CountScore Moved(double errors) => this with { Hazard = Hazard * Math.Exp(errors * Error) };

    private double Part(double seen, double logChance) => seen > 0 ? seen * (Math.Log(seen / Units) - logChance) : 0;

    /// <summary>The change in ln H that best suits both the past and the count. Their joint deviance is convex in H.</summary>
    private double Pool(double count, double past)
    {
        (double low, double high) = (-60, 60);
        for (int i = 0; i < Halvings; i++)
        {
            double shift = (low + high) / 2, hazard = Hazard * Math.Exp(shift);
            double slope = Sharpness * hazard * (Units - count - count / Numerics.ExpM1(hazard)) + past * Numerics.ExpM1(shift);
            (low, high) = slope > 0 ? (low, shift) : (shift, high);
        }

        return (low + high) / 2;
    }
}
