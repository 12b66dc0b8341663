using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Quadrature;

namespace EBayes.Targets;

/// <summary>
/// The time of a ranked failure among like units: their quantile at H₀ + H, where H₀ is the hazard that they have outlived.
/// </summary>
internal sealed class TimeOutlook(DistributionModel distribution) : Outlook
{
    /// <summary>The error of the trapezoid rule is about squared by each halving, so this leaves none.</summary>
    private const double Agreement = 1e-6;

    /// <summary>The cumulative hazard at which a tail is judged, if the quantile can be had there.</summary>
    private const double Far = 1e10;

    private readonly DistributionKernel<Scalar> kernel = distribution.Guarded<Scalar>();

    /// <summary>The times at the nodes of each level and side, which are kept since a hyperprior asks for many penalties.</summary>
    private readonly List<double>?[] times = new List<double>[2 * RankedHazard.Levels];
    private Bounds support;
    private double age, logAge, outlived;

    /// <summary>The distribution's own parameters, which are set before <see cref="Load"/>.</summary>
    public double[] Parameters { get; } = new double[distribution.Parameters.Count];

    public RankedHazard Ranked { get; private set; } = null!;

    private ReadOnlySpan<Scalar> Point => Lane.Vectors<Scalar>(Parameters.AsSpan());

    /// <param name="ranked">The rank and the number of units.</param>
    /// <param name="since">The units' age; −∞ for new ones.</param>
    public TimeOutlook Load(RankedHazard ranked, double since)
    {
        (Ranked, age, support) = (ranked, since, Bounds.Of(distribution.Support, Parameters));
        (logAge, outlived) = (Math.Log(Math.Max(age, 0)), CumulativeHazard(age));
        foreach (List<double>? known in times)
            known?.Clear();
        return this;
    }

    /// <summary>The hazard that a unit gains up to a time.</summary>
    public double Gain(double time) => CumulativeHazard(time) - outlived;

    /// <summary>The inverse of <see cref="Gain"/>. At extreme parameters rounding could put it before the units' age.</summary>
    public double Time(double gain) => !double.IsFinite(outlived) ? double.NaN
        : gain is > 0 and < double.PositiveInfinity ? Math.Max(age, kernel.Quantile(outlived + gain, Point).Value)
        : gain > 0 ? support.Upper : gain == 0 ? Math.Max(age, support.Lower) : double.NaN;

    public override double AtMost(double value) => Ranked.AtMost(Gain(value));

    public override double Density(double value) =>
        Ranked.Density(Gain(value)) is var density and > 0 ? density * Math.Exp(kernel.LogHazard(value, Point).Value) : 0;

    public override double Expect<F>(F function, double kink)
    {
        if (double.IsNaN(kink) && Trapezoid(function) is var mean and not double.NaN)
            return mean;

        Weighted<F> weighted = new(this, function);
        Span<double> breaks = [End(-1), -1, 0, 1, End(1), 0.5];
        if (Gain(kink) is var gain and > 0 && Ranked.Position(gain) is var position && position > breaks[0] && position < breaks[4])
            breaks[^1] = position;
        breaks.Sort();
        return double.IsNaN(breaks[0]) ? double.NaN : Kronrod.Integrate(ref weighted, breaks, 1e-10);

        double End(int side)
        {
            for (double t = side, peak = 0; Ranked.At(t) is { Exists: true } node; t += side * RankedHazard.FirstStep)
            {
                double size = Math.Abs(weighted.At(t));
                peak = Math.Max(peak, size);
                if (node.LogWeight < -30 && !(size > 1e-14 * peak))
                    return t;
            }

            return double.NaN;
        }
    }

    /// <summary>
    /// Writes a moment into zeros, with its derivatives if the jet has room, and gives ln of their unit; ∞ if it is infinite.
    /// </summary>
    public double Write(Moment moment, Span<double> jet)
    {
        jet[0] = 1;
        if (!double.IsFinite(outlived) || Diverges(moment))
            return double.IsFinite(outlived) ? double.PositiveInfinity : double.NaN;

        Sums sums = new() { LogUnit = -double.MaxValue };
        int level = 0;
        for (; ; level++)
        {
            Sums before = sums;
            if (!Walk(moment, level, -1, ref sums, []) || !Walk(moment, level, 1, ref sums, []))
                return double.PositiveInfinity;
            double change = sums.Total / sums.Weight - before.Total / before.Weight * Math.Exp(before.LogUnit - sums.LogUnit);
            if (level == RankedHazard.Levels - 1 || (level > 0 && !(Math.Abs(change) > Agreement * sums.Size / sums.Weight)))
                break;
        }

        for (Sums again = sums; level >= 0 && jet.Length > 1; level--)
        {
            Walk(moment, level, -1, ref again, jet);
            Walk(moment, level, 1, ref again, jet);
        }

        jet[0] = sums.Total;
        foreach (ref double entry in jet)
            entry /= sums.Weight;
        return sums.LogUnit;
    }

    /// <summary>ln of y^Power · e^(Rate · y).</summary>
    private static double Exponent(Moment moment, double time, double log) =>
        (moment.Power == 0 ? 0 : moment.Power * log) + (moment.Rate == 0 ? 0 : moment.Rate * time);

    private double CumulativeHazard(double time) => support.Contains(time) ? -kernel.LogSurvival(time, Point).Value
        : time <= support.Lower ? 0 : time >= support.Upper ? -kernel.LogNeverFailing(Point).Value : double.NaN;

    /// <summary>The time after a gain, with ln of its size, which stays finite where it overflows.</summary>
    private (double Time, double Log) TimeAndLog(double gain) =>
        support.Lower >= 0 && Math.Max(logAge, kernel.LogQuantile(outlived + gain, Point).Value) is var log
            ? (Math.Exp(log), log)
            : Time(gain) is var time ? (time, Math.Log(Math.Abs(time))) : default;

    /// <summary>The mean of a smooth function; NaN if the rule does not settle.</summary>
    private double Trapezoid<F>(F function) where F : struct, IFunction
    {
        (double total, double size, double weight) = (0, 0, 0);
        for (int level = 0; level < RankedHazard.Levels; level++)
        {
            double before = total / weight;
            for (int side = 0; side < 2; side++)
            {
                List<double> known = times[2 * level + side] ??= [];
                for (int i = 0; ; i++)
                {
                    RankedHazard.Node node = Ranked.At(level, 2 * side - 1, i);
                    if (i == known.Count)
                        known.Add(node.Exists ? Time(node.Hazard) : double.NaN);
                    double term = node.Weight * function.At(known[i]);
                    if (!double.IsFinite(term))
                        return double.NaN;
                    (total, size, weight) = (total + term, size + Math.Abs(term), weight + node.Weight);
                    if (node.LogWeight < -30 && Math.Abs(term) <= 1e-14 * size)
                        break;
                }
            }

            if (Math.Abs(total / weight - before) <= Agreement * size / weight)
                return total / weight;
        }

        return double.NaN;
    }

    /// <summary>Whether a moment outgrows the upper tail. Its terms may be negligible for a long way before they do.</summary>
    private bool Diverges(Moment moment)
    {
        if (support.HasUpper || moment.Rate < 0 || (moment.Rate == 0 && (moment.Power < 0 || moment == default)))
            return false;
        if (kernel.LogNeverFailing(Point).Value > double.NegativeInfinity)
            return true;
        for (double gain = Far; gain > 8; gain /= 8)
        {
            (double time, double log) = TimeAndLog(gain);
            if (!double.IsFinite(log))
                continue;
            (double nearer, double nearerLog) = TimeAndLog(gain / 2);
            double top = Exponent(moment, time, log);
            return top == double.PositiveInfinity || top - Exponent(moment, nearer, nearerLog) >= Ranked.Left * gain / 2;
        }

        return false;
    }

    /// <summary>
    /// Adds a level's nodes on one side until their terms are negligible. False if the moment grows so that they never are.
    /// </summary>
    private bool Walk(Moment moment, int level, int side, ref Sums sums, Span<double> jet)
    {
        for (int i = 0; Ranked.At(level, side, i) is { Exists: true } node; i++)
        {
            (double time, double log) = TimeAndLog(node.Hazard);
            double exponent = Exponent(moment, time, log) + node.LogWeight;
            if (exponent == double.PositiveInfinity)
                return false;

            // A quantile that has lost its digits lies in a tail of no weight.
            if (double.IsNaN(exponent) && node.LogWeight < -25)
                return true;
            if (exponent > sums.LogUnit && Math.Exp(sums.LogUnit - exponent) is var shrink)
                (sums.Total, sums.Size, sums.LogUnit) = (sums.Total * shrink, sums.Size * shrink, exponent);

            double factor = Math.Exp(exponent - sums.LogUnit) * (time < 0 && moment.Power != 0 ? Math.Pow(-1, moment.Power) : 1);
            double term = moment.Logs == 0 ? factor : factor * Math.Pow(log, moment.Logs);
            (sums.Total, sums.Size, sums.Weight) = (sums.Total + term, sums.Size + Math.Abs(term), sums.Weight + node.Weight);
            if (!jet.IsEmpty && factor != 0)
                AddDerivatives(moment, node.Hazard, factor, jet);
            if (node.LogWeight < MeanLife.LogNegligible && !(exponent - sums.LogUnit > MeanLife.LogNegligible))
                return true;
        }

        return side < 0 && (support.HasLower || outlived > 0) && moment.Power >= 0;
    }

    /// <summary>Adds the derivatives of factor · (ln y)^Logs, where the factor is a multiple of y^Power · e^(Rate · y).</summary>
    private void AddDerivatives(Moment moment, double gain, double factor, Span<double> sum)
    {
        Span<double> jet = stackalloc double[sum.Length], hazard = stackalloc double[sum.Length];
        if (outlived > 0)
            SurvivalJet.Write(kernel, age, outlived, Parameters, hazard);
        foreach (ref double entry in hazard)
            entry = -entry;
        QuantileJet.Write(kernel, support, outlived + gain, Parameters, jet, hazard);

        // The derivatives in y are taken times y and y², which keeps them finite near 0.
        (double time, int logs, double log) = (jet[0], moment.Logs, Math.Log(Math.Abs(jet[0])));
        double slope = moment.Power + moment.Rate * time, own = Math.Pow(log, logs);
        double first = logs > 0 ? logs * Math.Pow(log, logs - 1) : 0, second = logs > 1 ? logs * (logs - 1) * Math.Pow(log, logs - 2) : 0;
        foreach (ref double entry in jet)
            entry /= time;
        Jet.Compose(
            new(Parameters.Length), jet, 0, slope * own + first, (slope * slope - moment.Power) * own + (2 * slope - 1) * first + second);
        if (Math.Abs(factor) > 1e-9 || Jet.IsFinite(jet))
            Jet.Add(sum, factor, jet);
    }

    /// <summary>The sum of the terms and of their sizes, in units of e^LogUnit, and the sum of the weights.</summary>
    private struct Sums
    {
        public double LogUnit, Total, Size, Weight;
    }

    private readonly struct Weighted<F>(TimeOutlook outlook, F function) : IFunction where F : struct, IFunction
    {
        public double At(double x) =>
            outlook.Ranked.At(x) is { Weight: > 0 } node ? node.Weight * function.At(outlook.Time(node.Hazard)) : 0;
    }
}
