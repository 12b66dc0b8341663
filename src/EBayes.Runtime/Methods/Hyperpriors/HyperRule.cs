using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Hyperpriors;

/// <summary>Averages functions over one hyperprior density. Threads may share it.</summary>
/// <remarks>
/// Pairs of the density's own Gauss rules settle a smooth function in a few nodes, whatever the density does at its ends.
/// A function with a singularity near the range goes to adaptive quadrature on the tanh-sinh scale.
/// </remarks>
internal sealed class HyperRule
{
    /// <summary>The number of Gauss pairs; they have 5, 8, 16 and 32 nodes.</summary>
    public const int Pairs = 4;

    /// <summary>Where the smaller rule of a pair is this close, the larger one is within 1e-11.</summary>
    public const double ClosedFormTolerance = 1e-10;

    private const double Reach = 16, Negligible = 100, Exact = 2e-13;
    private static readonly ConditionalWeakTable<HyperDensity, HyperRule> Cache = [];

    private readonly TanhSinhDensity density;
    private readonly double origin, range, logTotal, first, peak, last;
    private readonly double[] points, masses, corners;
    private readonly GaussPair?[] pairs = new GaussPair[Pairs];

    private HyperRule(HyperDensity declared)
    {
        (density, origin, range) = (new(declared), declared.Lower, declared.Upper - declared.Lower);
        if (declared.Model is null)
        {
            (points, masses, corners, Lower, Upper, Mean) = ([0], [1], [], origin, origin, origin);
            Array.Fill(pairs, new([origin, origin], [0, 1], [-1, 1], 1));
            return;
        }

        List<(double Lower, double Upper)> panels = [];
        (logTotal, peak) = PeakedIntegral.Find(density, -Reach, Reach, Exact, panels);
        if (!double.IsFinite(logTotal))
            (logTotal, peak) = PeakedIntegral.Find(density, -Reach, Reach, 100 * Exact, panels);

        (points, masses) = (new double[panels.Count * Kronrod.Points], new double[panels.Count * Kronrod.Points]);
        (first, last) = (peak, peak);
        double mean = 0, total = 0;
        for (int i = 0; i < points.Length; i++)
        {
            (double t, double weight) =
                Kronrod.Point(panels[i / Kronrod.Points].Lower, panels[i / Kronrod.Points].Upper, i % Kronrod.Points);
            double log = density.At(t) - logTotal;
            (points[i], masses[i]) = (Fraction(t), weight * Math.Exp(log));
            (mean, total) = (mean + masses[i] * points[i], total + masses[i]);
            if (log > -Negligible)
                (first, last) = (Math.Min(first, t), Math.Max(last, t));
        }

        (first, double lowest) = End(first, -Reach);
        (last, double highest) = End(last, Reach);
        if (!double.IsFinite(logTotal + lowest + highest))
        {
            throw new EBayesException(
                $"The hyperprior {declared.Model.Word} cannot be normalised with these constants: " +
                "its density must be 0 or more, with a finite integral above 0 over (0, 1).");
        }

        corners = Corners(panels, first, last);
        (Lower, Upper, Mean) = (origin + range * lowest, origin + range * highest, origin + range * mean / total);
    }

    /// <summary>Where the density's mass begins.</summary>
    public double Lower { get; }

    /// <summary>Where the density's mass ends.</summary>
    public double Upper { get; }

    public double Mean { get; }

    /// <summary>Whether all the mass is at one value.</summary>
    public bool IsFixed => range == 0;

    private static ReadOnlySpan<int> SmallerSizes => [2, 3, 6, 12];

    private static ReadOnlySpan<int> LargerSizes => [3, 5, 10, 20];

    /// <summary>The first pair that has a fair chance of meeting a tolerance.</summary>
    public static int FirstPair(double tolerance) => tolerance > 1e-9 ? 0 : 1;

    /// <summary>The rule for a density, which is built once.</summary>
    /// <exception cref="EBayesException">The density cannot be normalised.</exception>
    public static HyperRule Of(HyperDensity density) => Cache.GetValue(density, static declared => new(declared));

    /// <summary>The density's own Gauss rule, for a caller that can bound its error.</summary>
    public GaussRule Gauss(int size)
    {
        GaussRule unit = IsFixed ? new(points, masses) : GaussRule.For(points, masses, size);
        return unit with { Nodes = Array.ConvertAll(unit.Nodes, node => origin + range * node) };
    }

    /// <summary>The trapezoid rule on the tanh-sinh scale, after this many halvings of its spacing.</summary>
    public (double At, double LogWeight)[] Trapezoid(int halvings)
    {
        double step = Math.ScaleB(0.125, -halvings);
        return IsFixed ? [(origin, 0)] :
        [
            .. from i in Enumerable.Range(0, (int)((last - first) / step) + 1)
               let t = first + i * step
               select (origin + range * Fraction(t), density.At(t) - logTotal + Math.Log(step)),
        ];
    }

    /// <summary>Cuts the density into slices of equal mass, and writes the mean of each.</summary>
    public void Stratify(Span<double> means)
    {
        (int slice, double room) = (0, 1);
        means.Fill(origin);
        foreach ((double point, double mass) in points.Zip(masses).Order())
        {
            for (double left = mass * means.Length; left > 0 && slice < means.Length;)
            {
                double taken = Math.Min(left, room);
                means[slice] += taken * range * point;
                left -= taken;
                (slice, room) = taken < room ? (slice, room - taken) : (slice + 1, 1);
            }
        }
    }

    public GaussPair Pair(int level) => pairs[level] ??=
        GaussPair.Of(GaussRule.For(points, masses, SmallerSizes[level]), GaussRule.For(points, masses, LargerSizes[level]), origin, range);

    /// <summary>The average of f to 1e-11, a vector of nodes at a time; otherwise as <see cref="Average"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double AverageLanes<F>(F f) where F : struct, ILaneFunction => Lane.Has512 ? AverageAt<F, Lanes512>(f) : AverageAt<F, Lanes>(f);

    /// <summary>The average of f, which must be defined above <see cref="Lower"/> but may be unbounded toward it.</summary>
    /// <param name="f">The function.</param>
    /// <param name="tolerance">
    /// The error allowed in the checking rule, relative to the average of |f| plus <paramref name="floor"/>.
    /// </param>
    /// <param name="floor">A size below which the average needs no relative accuracy.</param>
    /// <returns>Infinite if the integral diverges; NaN if f is, or if the tolerance cannot be met.</returns>
    public double Average<F>(ref F f, double tolerance, double floor = 0) where F : struct, IFunction
    {
        for (int level = FirstPair(tolerance); level < Pairs && !IsFixed; level++)
        {
            GaussPair pair = Pair(level);
            double sum = 0, size = floor, error = 0;
            for (int i = 0; i < pair.Nodes.Length; i++)
            {
                double value = f.At(pair.Nodes[i]);
                if (!double.IsFinite(value))
                    return value;
                (sum, size, error) =
                    (sum + pair.Weights[i] * value, size + pair.Weights[i] * Math.Abs(value), error + pair.Differences[i] * value);
            }

            // Where f underflows at every node, all of its mass may lie between them.
            if (Math.Abs(error) <= tolerance * size && size > 0)
                return sum;
        }

        return Adapt(f, tolerance, floor);
    }

    /// <summary>ln of the average of exp(logF), however narrow its peak. The function is given ln(x − the start of the range).</summary>
    public double LogAverage<F>(F logF) where F : struct, IFunction => IsFixed ? logF.At(double.NegativeInfinity)
        : PeakedIntegral.Find(new LogWeighted<F>(this, logF), Math.Min(first, -7), last, 1e-11, corners: corners).Log;

    /// <summary>The ends of the narrowest panel of each crowd, since a partition crowds about a corner or a step.</summary>
    private static double[] Corners(List<(double Lower, double Upper)> panels, double from, double to)
    {
        List<double> ends = [];
        foreach ((double lower, double upper) in panels.OrderBy(panel => panel.Upper - panel.Lower))
        {
            if (upper - lower < 1e-3 && lower > from && upper < to && !ends.Exists(end => Math.Abs(end - lower) < 0.01))
                ends.AddRange([lower, upper]);
        }

        return [.. ends];
    }

    private static double Fraction(double t) => Math.Exp(TanhSinhDensity.LogU(TanhSinhDensity.Logit(t)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AverageAt<F, T>(F f) where F : struct, ILaneFunction where T : struct, IReal<T>
    {
        for (int level = FirstPair(ClosedFormTolerance); level < Pairs; level++)
        {
            GaussPair pair = Pair(level);
            ReadOnlySpan<T> nodes = Lane.Vectors<T>(pair.Nodes.AsSpan());
            ReadOnlySpan<T> weights = Lane.Vectors<T>(pair.Weights.AsSpan()), differences = Lane.Vectors<T>(pair.Differences.AsSpan());
            T sum = 0, error = 0;
            for (int i = 0; i < nodes.Length; i++)
            {
                T value = f.At(nodes[i]);
                (sum, error) = (T.MultiplyAdd(weights[i], value, sum), T.MultiplyAdd(differences[i], value, error));
            }

            double average = T.Sum(sum);
            if (Math.Abs(T.Sum(error)) <= ClosedFormTolerance * Math.Abs(average) && average != 0)
                return average;
        }

        return Adapt(new OneLane<F>(f), ClosedFormTolerance, 0);
    }

    /// <summary>Like <see cref="Average"/> without the Gauss rules, which could both miss a step near an end.</summary>
    public double Adapt<F>(F f, double tolerance, double floor) where F : struct, IFunction
    {
        if (IsFixed)
            return f.At(origin);
        if (Lower != origin || double.IsFinite(f.At(origin)))
            return From(first, f, tolerance, floor);

        // Next to its singularity f is rounding noise. There the integrand is a power of u, which is exponential in the logit.
        // A function that is still collapsing, or has underflowed, becomes one only nearer to the end.
        const double Step = 2, Deeper = 24, Deepest = -650, Shallowest = -10;
        bool retreated = false;
        for (double logit = Math.Log(tolerance); ; logit -= Deeper)
        {
            double near = InLogit(ref f, logit), middle = InLogit(ref f, logit + Step), far = InLogit(ref f, logit + 2 * Step);
            if (double.IsNaN(near) && logit >= Math.Log(tolerance) && logit < Shallowest)
            {
                // A prior that shrinks to a point cannot be resolved this near to it, though f has a limit there.
                (logit, retreated) = (logit + Step + Deeper, true);
                continue;
            }

            if (!double.IsFinite(near))
                return near;
            (double slope, double next) = (Math.Log(middle / near) / Step, Math.Log(far / middle) / Step);
            bool mayDeepen = floor == 0 && logit > Deepest && !retreated;
            if (mayDeepen && (far == 0 || next < slope - 0.05))
                continue;
            if (slope < 1e-3)
                return near * double.PositiveInfinity;

            (double tail, double tailError) = near == 0 ? (0, 0) : (near / slope, Math.Abs(near / slope - near / next));
            double sum = From(Math.Asinh(logit / Math.PI), f, tolerance, floor) + tail;
            if (!(tailError > tolerance * (Math.Abs(sum) + floor)))
                return sum;
            if (!mayDeepen || slope < 0.5)
                return double.NaN;
        }
    }

    private double From<F>(double start, F f, double tolerance, double floor) where F : struct, IFunction
    {
        Weighted<F> weighted = new(this, f);
        double centre = Math.Max(peak, start);
        return Kronrod.Integrate(ref weighted, [start, (start + centre) / 2, centre, (centre + last) / 2, last], tolerance, floor);
    }

    private double InLogit<F>(ref F f, double logit) where F : struct, IFunction =>
        Math.Exp(density.InLogit(logit) - logTotal) * f.At(origin + range * Math.Exp(TanhSinhDensity.LogU(logit)));

    /// <summary>The t at which the density becomes negligible, and the u at which its mass ends; NaN if it never falls off.</summary>
    private (double T, double U) End(double inside, double outside)
    {
        double end = outside < 0 ? 0 : 1;
        for (int step = 0; step < 60; step++)
        {
            double middle = (inside + outside) / 2;
            (inside, outside) = density.At(middle) - logTotal > -Negligible ? (middle, outside) : (inside, middle);
        }

        if (Math.Abs(TanhSinhDensity.Logit(inside)) >= TanhSinhDensity.RoundedLogit)
            return (inside, density.At(inside) - logTotal < Math.Log(1e-10) ? end : double.NaN);
        return (inside, double.IsNegativeInfinity(density.At(outside)) ? Fraction(inside) : end);
    }

    private readonly struct OneLane<F>(F f) : IFunction where F : struct, ILaneFunction
    {
        public double At(double x) => f.At<Scalar>(x).Value;
    }

    private struct Weighted<F>(HyperRule rule, F f) : IFunction where F : struct, IFunction
    {
        public double At(double x) => Math.Exp(rule.density.At(x) - rule.logTotal) * f.At(rule.origin + rule.range * Fraction(x));
    }

    private struct LogWeighted<F>(HyperRule rule, F logF) : IFunction where F : struct, IFunction
    {
        public double At(double x) =>
            rule.density.At(x) - rule.logTotal + logF.At(Math.Log(rule.range) + TanhSinhDensity.LogU(TanhSinhDensity.Logit(x)));
    }
}
