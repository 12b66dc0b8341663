using EBayes.Studies.Measuring;

namespace EBayes.Studies.Extremes;

/// <summary>Reads a series' tail from how fast it grows along one path.</summary>
/// <remarks>
/// If a series reaches e^(g·x) with a chance of e^−x, its moments are infinite from the order 1 / g. That covers r / T as T goes to 0,
/// e^(c·T) as T grows, and a pole at the edge of where an estimate exists, for which e^−x is the distance from that edge.
/// </remarks>
/// <param name="path">The estimates.</param>
/// <param name="logSize">ln of the series' absolute value; NaN or +∞ where there is none that a double holds.</param>
/// <param name="logUsual">That on ordinary samples.</param>
/// <param name="noise">The relative error that randomness in the estimates may add to a rate of growth.</param>
internal sealed class PathGrowth(PathEstimates path, Func<PathEstimates.Estimates, double> logSize, double logUsual, double noise)
{
    /// <summary>The rarity of a chance of 1e-30.</summary>
    private const double Horizon = 69;

    /// <summary>The factor between the distances at which the series is read.</summary>
    private const double Step = 0.7;

    /// <summary>No figure needs a higher moment than the Monte Carlo error of an MSE does.</summary>
    private const double HighestOrder = 4;

    /// <summary>A gain that nothing bounded shows, and that rounding cannot explain.</summary>
    private const double Explosion = 30;

    /// <summary>The tail.</summary>
    /// <param name="power">The highest power of the series whose mean is reported.</param>
    /// <param name="depth">Peaks are sought wherever they may add e^−depth of the usual size to that mean.</param>
    public SeriesTail Read(int power, double depth)
    {
        double far = path.Reach;
        while (double.IsNaN(Gain(far)) && far > 1e-2)
            far *= Step;
        if (double.IsNaN(Gain(far)))
            return SeriesTail.Light;

        (double order, double edge) = (double.PositiveInfinity, far);
        if (far < path.Reach && path.ChanceAt(far / Step).Occurs)
        {
            // The estimate ceases to exist, or it overflows.
            bool isNear = path.ChanceAt(far).Rarity < Horizon;
            edge = Edge(far, far / Step, isNear ? 20 : Gain(far) > 3 ? 4 : 0);
            if (isNear && path.ChanceAt(edge).Rarity < Horizon)
                order = OrderOfPole(edge);
        }

        // A time limit may stop a path from growing any rarer, and the series is then bounded on it.
        bool isEndless = path.ChanceAt(path.Reach).Exponent > path.ChanceAt(Step * path.Reach).Exponent + 1;
        if (isEndless)
            order = Math.Min(order, Math.Min(OrderAt(far), Gain(edge) > Explosion ? OrderAt(edge) : order));
        far = Gain(edge) > Explosion ? edge : far;

        // A mean beyond the range of a double is as good as infinite.
        (double Rarity, double LogSize)[] peaks = [.. Peaks(far, power * Gain(far) + depth)];
        bool overflows = peaks.Any(peak => power * (peak.LogSize - logUsual) - peak.Rarity > 700);
        return new(overflows ? Math.Min(order, power) : order, peaks);
    }

    /// <summary>Whether the series grows too slowly to matter among the samples with a chance above 1e-30.</summary>
    public bool IsMildWithinHorizon()
    {
        if (!(path.ChanceAt(path.Reach).Rarity > Horizon))
            return false;
        double outer = path.Reach;
        while (outer > 1e-3 && path.ChanceAt(Step * outer).Rarity > Horizon)
            outer *= Step;
        double distance = Bisect(Step * outer, outer, 4, middle => path.ChanceAt(middle).Rarity <= Horizon);
        return (HighestOrder + 0.5) * Gain(distance) < path.ChanceAt(distance).Rarity;
    }

    private static double Bisect(double inner, double outer, int halvings, Func<double, bool> isInside)
    {
        for (int i = 0; i < halvings; i++)
        {
            double middle = (inner + outer) / 2;
            (inner, outer) = isInside(middle) ? (middle, outer) : (inner, middle);
        }

        return inner;
    }

    /// <summary>ln(1 + size / usual size), which stays smooth where an error passes through 0; NaN where there is no size.</summary>
    private static double Softened(double log) =>
        log < Explosion ? Math.Log(1 + Math.Exp(log)) : log < double.PositiveInfinity ? log : double.NaN;

    /// <summary>The order that three readings of ln(size / usual size) show.</summary>
    /// <remarks>
    /// The gain bends a steady growth until the size is many times the usual one, which a short path may not reach. So a series
    /// that ends well above its usual size is also read as it is.
    /// </remarks>
    private double Order((double X, double Log) near, (double X, double Log) middle, (double X, double Log) far)
    {
        double order = OrderOfGains((near.X, Softened(near.Log)), (middle.X, Softened(middle.Log)), (far.X, Softened(far.Log)));
        return far.Log is > 1 and < Explosion && OrderOfGains(near, middle, far) is < double.PositiveInfinity and var plain ? plain : order;
    }

    /// <summary>The order of a settled rate of growth, or a bound from one that still rises.</summary>
    private double OrderOfGains((double X, double Gain) near, (double X, double Gain) middle, (double X, double Gain) far)
    {
        double earlier = (middle.Gain - near.Gain) / (middle.X - near.X), rate = (far.Gain - middle.Gain) / (far.X - middle.X);
        double change = Math.Abs(rate / earlier - 1);
        bool holds = far.Gain > Explosion ? rate > 0.85 * earlier : change < 0.05 + 3 * noise && far.Gain - near.Gain > 1.5;
        if (!holds || !(rate > 0))
            return double.PositiveInfinity;

        // A whole order, as of r / T, is the commonest, and the moment of that very order is infinite.
        double order = 1 / rate, whole = Math.Round(order);
        return Math.Abs(order - whole) <= (Math.Clamp(2 * change, 0.003, 0.03) + noise) * whole ? whole : order;
    }

    private double LogRatio(double distance) => (path.At(distance) is { } estimates ? logSize(estimates) : double.NaN) - logUsual;

    private double Gain(double distance) => Softened(LogRatio(distance));

    private (double X, double Log) Reading(double distance) => (path.ChanceAt(distance).Exponent, LogRatio(distance));

    private double Edge(double inner, double outer, int halvings) => Bisect(inner, outer, halvings, middle => !double.IsNaN(Gain(middle)));

    /// <summary>The series on the rare samples up to a distance and a rarity.</summary>
    private IEnumerable<(double Rarity, double LogSize)> Peaks(double distance, double mostRarity)
    {
        const double LeastRarity = 5;
        while (mostRarity > LeastRarity && distance > 1e-4 && path.ChanceAt(distance).Rarity is > LeastRarity and var rarity)
        {
            if (rarity < mostRarity && Gain(distance) > 1)
                yield return (rarity, logUsual + Gain(distance));

            // A rarity falls about as fast as the square of the distance, or more slowly.
            do
                (distance, rarity) = (Step * distance, Step * Step * rarity);
            while (rarity > mostRarity && distance > 1e-4);
        }
    }

    /// <summary>Most series gain so little that no nearer sample need be analysed.</summary>
    private double OrderAt(double distance) => 2 * HighestOrder * Gain(distance) > path.ChanceAt(distance).Rarity
        ? Order(Reading(Step * Step * distance), Reading(Step * distance), Reading(distance))
        : double.PositiveInfinity;

    private double OrderOfPole(double edge)
    {
        (double X, double Log) Before(double x) => (x, LogRatio(edge * (1 - Math.Exp(-x))));
        return Order(Before(5), Before(7), Before(9));
    }
}
