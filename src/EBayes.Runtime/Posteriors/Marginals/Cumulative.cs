using EBayes.Posteriors.Densities;
using EBayes.Quadrature;

namespace EBayes.Posteriors.Marginals;

/// <summary>A target's posterior distribution function, and the quantiles and intervals that follow from it.</summary>
internal abstract class Cumulative(Estimand estimand)
{
    public Estimand Estimand { get; } = estimand;

    /// <summary>
    /// Logits of the share of the excluded probability that lies below an interval. The outer two stand for none and all.
    /// </summary>
    private static ReadOnlySpan<double> Shares => [-16, -3, 0, 3, 16];

    /// <summary>The distribution at a level; NaN if it cannot be computed accurately.</summary>
    /// <param name="level">The level.</param>
    /// <param name="withDensity">Whether the density is needed too.</param>
    public abstract Chance At(double level, bool withDensity = false);

    /// <summary>The rough centre and width of the level.</summary>
    public abstract Bump Guess();

    /// <summary>The density of the target itself.</summary>
    public double Density(double value) =>
        Estimand.Range.Contains(value) ? At(Estimand.LevelOf(value), withDensity: true).Density / (Estimand.IsPositive ? value : 1) : 0;

    public double Quantile(double probability) => Estimand.ValueAt(QuantileLevel(probability));

    public (double Lower, double Upper) Interval(Interval kind, double level) =>
        kind == EBayes.Interval.Hpd ? Shortest(level) : (Quantile((1 - level) / 2), Quantile((1 + level) / 2));

    public virtual double QuantileLevel(double probability)
    {
        Bump guess = Guess();
        Excess excess = new(this, Logit(probability));
        double from = guess.Centre + 0.55 * Logit(probability) * guess.Scale, atFrom = excess.At(from);
        double resolution = 1e-12 * (Estimand.IsPositive ? Math.Min(guess.Scale, 1) : guess.Scale);
        return Search.RootBeyond(ref excess, from, atFrom, atFrom > 0 ? -guess.Scale / 4 : guess.Scale / 4, resolution);
    }

    /// <summary>On this scale a distribution function is nearly straight, in the tails too.</summary>
    private static double Logit(double probability) => Math.Log(Math.Max(probability, 0) / Math.Max(1 - probability, 0));

    /// <summary>The shortest interval has equal densities at its ends, or else starts at an end of the target's range.</summary>
    private (double Lower, double Upper) Shortest(double level)
    {
        Imbalance imbalance = new(this, level);
        (double Lower, double Upper) best = (double.NaN, double.NaN);
        double before = double.NegativeInfinity;
        for (int i = 0; i <= Shares.Length; i++)
        {
            double here = i < Shares.Length ? imbalance.At(Shares[i]) : double.PositiveInfinity;
            if (double.IsNaN(here))
                return (here, here);
            if (before < 0 && here >= 0)
            {
                (double lower, double upper) = i == 0 || i == Shares.Length
                    ? AgainstEnd(imbalance, level, atLower: i == 0)
                    : imbalance.Ends(Search.Root(ref imbalance, Shares[i - 1], before, Shares[i], here, 1e-10));
                if (double.IsNaN(lower + upper))
                    return (double.NaN, double.NaN);
                best = upper - lower >= best.Upper - best.Lower ? best : (lower, upper);
            }

            before = here;
        }

        return best;
    }

    private (double Lower, double Upper) AgainstEnd(Imbalance imbalance, double level, bool atLower)
    {
        (double lower, double upper) = imbalance.Ends(atLower ? Shares[0] : Shares[^1]);
        double near = 1e-5 * (upper - lower);
        return atLower
            ? lower - Estimand.Range.Lower <= near ? (Estimand.Range.Lower, Quantile(level)) : (lower, upper)
            : Estimand.Range.Upper - upper <= near ? (Quantile(1 - level), Estimand.Range.Upper) : (lower, upper);
    }

    private readonly struct Excess(Cumulative cumulative, double logit) : IFunction
    {
        public double At(double x) => Logit(cumulative.At(x).Probability) - logit;
    }

    /// <summary>ln of the density at an interval's lower end over that at its upper end, which has the sign of the width's slope.</summary>
    private readonly struct Imbalance(Cumulative cumulative, double level) : IFunction
    {
        public double At(double x) => LogDensity(Below(x)) - LogDensity(Below(x) + level);

        public (double Lower, double Upper) Ends(double share) =>
            double.IsNaN(share) ? (share, share) : (cumulative.Quantile(Below(share)), cumulative.Quantile(Below(share) + level));

        private double Below(double share) => (1 - level) / (1 + Math.Exp(-share));

        private double LogDensity(double probability)
        {
            double at = cumulative.QuantileLevel(probability);
            if (!double.IsFinite(at))
                return -at;
            return Math.Log(Math.Max(cumulative.At(at, withDensity: true).Density, 1e-300)) - (cumulative.Estimand.IsPositive ? at : 0);
        }
    }
}
