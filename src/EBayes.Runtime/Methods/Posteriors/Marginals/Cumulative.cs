using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Posteriors.Densities;
using EBayes.Prediction;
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

    /// <summary>Whether the target has the same value under all parameters, as a chance has where two lives are symmetric.</summary>
    protected internal virtual bool IsFlat => false;

    /// <summary>The distribution at a working value; NaN if it cannot be computed accurately.</summary>
    /// <param name="working">The working value.</param>
    /// <param name="withDensity">Whether the density is needed too.</param>
    public abstract Chance At(double working, bool withDensity = false);

    /// <summary>The rough centre and width of the working value.</summary>
    public abstract Bump Guess();

    /// <summary>The density of the target itself.</summary>
    public double Density(double value) =>
        Estimand.Range.Contains(value) ? At(Estimand.WorkingOf(value), withDensity: true).Density / (Estimand.IsPositive ? value : 1) : 0;

    public double Quantile(double probability) => IsFlat ? Estimand.ValueAt(Guess().Centre)
        : Estimand.Function.IsCount ? WholeNumbers.Quantile(this, probability) : Estimand.ValueAt(WorkingQuantile(probability));

    public (double Lower, double Upper) Interval(Interval kind, double coverage) =>
        kind != EBayes.Interval.Hpd || IsFlat ? (Quantile((1 - coverage) / 2), Quantile((1 + coverage) / 2))
        : Estimand.Function.IsCount ? WholeNumbers.Shortest(this, coverage) : Shortest(coverage);

    public virtual double WorkingQuantile(double probability)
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
    /// <remarks>
    /// Beside an end where the density is unbounded, neither the density nor its slope can be trusted. So the candidates are compared
    /// by their widths, and those that touch an end are always among them.
    /// </remarks>
    private (double Lower, double Upper) Shortest(double coverage)
    {
        Imbalance imbalance = new(this, coverage);
        Bounds range = Estimand.Range;
        (double Lower, double Upper) best = (double.NaN, double.NaN);
        if (range.HasLower)
            Consider((range.Lower, Quantile(coverage)));
        if (range.HasUpper)
            Consider((Quantile(1 - coverage), range.Upper));

        (double before, double unresolved) = (double.NegativeInfinity, double.PositiveInfinity);
        for (int i = 0; i <= Shares.Length; i++)
        {
            double here = i < Shares.Length ? imbalance.At(Shares[i]) : double.PositiveInfinity;
            double share = Shares[Math.Min(i, Shares.Length - 1)];
            if (before < 0 && here >= 0 && i > 0 && i < Shares.Length)
                share = Search.Root(ref imbalance, Shares[i - 1], before, share, here, 1e-10);
            if (double.IsNaN(here) || double.IsNaN(share))
                unresolved = Math.Min(unresolved, Width(imbalance.Ends(Shares[Math.Min(i, Shares.Length - 1)])));
            else if (before < 0 && here >= 0)
                Consider(imbalance.Ends(share));
            before = here;
        }

        // Where a density was missing, an interval that is no longer than the one there settles the matter only if it touches an end.
        bool touches = best.Lower == range.Lower || best.Upper == range.Upper;
        return double.IsPositiveInfinity(unresolved) || (touches && Width(best) <= unresolved) ? best : (double.NaN, double.NaN);

        // An interval that touches an end comes first, and keeps its place unless another is shorter by more than its error.
        void Consider((double Lower, double Upper) ends)
        {
            if (double.IsNaN(Width(ends)))
                unresolved = double.NaN;
            else if (!(Width(ends) >= (1 - 1e-9) * Width(best)))
                best = ends;
        }

        static double Width((double Lower, double Upper) ends) => ends.Upper - ends.Lower;
    }

    private readonly struct Excess(Cumulative cumulative, double logit) : IFunction
    {
        public double At(double x) => Logit(cumulative.At(x).Probability) - logit;
    }

    /// <summary>ln of the density at an interval's lower end over that at its upper end, which has the sign of the width's slope.</summary>
    private readonly struct Imbalance(Cumulative cumulative, double coverage) : IFunction
    {
        public double At(double x) => LogDensity(Below(x)) - LogDensity(Below(x) + coverage);

        public (double Lower, double Upper) Ends(double share) =>
            double.IsNaN(share) ? (share, share) : (cumulative.Quantile(Below(share)), cumulative.Quantile(Below(share) + coverage));

        private double Below(double share) => (1 - coverage) / (1 + Math.Exp(-share));

        private double LogDensity(double probability)
        {
            double at = cumulative.WorkingQuantile(probability);
            if (!double.IsFinite(at))
                return -at;
            return Math.Log(Math.Max(cumulative.At(at, withDensity: true).Density, 1e-300)) - (cumulative.Estimand.IsPositive ? at : 0);
        }
    }
}
