using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Priors;

/// <summary>The peaks of a prior on an unconstrained scale. Where the data conflict with it, a posterior may peak near one.</summary>
internal sealed class PriorModes : ILogIntegrand
{
    /// <summary>A prior that has fallen by less than this, in logarithms, cannot lift a far region out of a deep valley.</summary>
    public const double Conflict = 4;

    private const int HalfScan = 400;
    private const double ScanStep = 0.1;

    private readonly Func<double, double> logDensity;
    private readonly Bump[] peaks;

    /// <param name="logDensity">The log density of the unconstrained coordinate.</param>
    /// <param name="guesses">A place near each peak.</param>
    public PriorModes(Func<double, double> logDensity, params ReadOnlySpan<Bump> guesses)
    {
        this.logDensity = logDensity;
        SinhMap map = new();
        map.Fit(this, new(double.NaN, double.PositiveInfinity), guesses);
        peaks = map.Peaks.ToArray();
        Floor = peaks.Length switch
        {
            0 => double.NegativeInfinity,
            1 => logDensity(peaks[0].Centre) - Conflict,
            _ => double.PositiveInfinity,
        };
    }

    /// <summary>The log density above which a point is not in conflict with this prior. None is, if it has no peak.</summary>
    public double Floor { get; }

    int ILogIntegrand.BatchSize => 1;

    /// <summary>Scans the log density of an unconstrained coordinate, which on the real line is the parameter itself.</summary>
    public static PriorModes Of(Func<double, double> logDensity, bool isLine)
    {
        double Node(int i) => isLine ? 1e-3 * Math.Sinh(i * ScanStep) : i * ScanStep;

        List<(double Height, Bump Guess)> rises = [];
        (double before, double here) = (double.NaN, logDensity(Node(-HalfScan)));
        for (int i = -HalfScan; i < HalfScan; i++)
        {
            double next = logDensity(Node(i + 1));
            if (here > before + 1e-9 && here >= next)
                rises.Add((here, new(Node(i), (Node(i + 1) - Node(i)) / 2)));
            (before, here) = (here, next);
        }

        return new(logDensity, [.. rises.OrderByDescending(rise => rise.Height).Take(SinhMap.MostPeaks).Select(rise => rise.Guess)]);
    }

    /// <summary>Where to seek other modes of a posterior that has one at this coordinate; nowhere if there is no conflict.</summary>
    public ReadOnlySpan<Bump> Beside(double free) => logDensity(free) > Floor ? [] : peaks;

    void ILogIntegrand.Evaluate(ReadOnlySpan<double> points, Span<double> logs, int ticket)
    {
        for (int i = 0; i < points.Length; i++)
            logs[i] = logDensity(points[i]);
    }
}
