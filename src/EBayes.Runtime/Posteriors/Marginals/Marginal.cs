using System.Runtime.InteropServices;
using EBayes.Decisions;
using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Grids;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Posteriors.Marginals;

/// <summary>
/// A target's distribution from a grid: on each strand, the interpolated mass on either side of where the target crosses a level.
/// </summary>
/// <remarks>
/// A target that is the grid's outer parameter needs only one strand, the outer line, with the inner sums as its weights.
/// </remarks>
internal sealed class Marginal(NodeValues nodes, Estimand estimand)
{
    private readonly List<Run> runs = [];
    private double[] logs = [], levels = [], below = [];
    private int weighting, strandCount;
    private bool isOuter;
    private double total;

    /// <summary>Whether the grid and the interpolation between its nodes meet their tolerance.</summary>
    public bool IsAccurate { get; private set; }

    private Grid Grid => nodes.Grid;

    /// <summary>Brings the distribution up to date with the grid's weights.</summary>
    public Marginal Refresh()
    {
        if (weighting == Grid.Weighting)
            return this;
        (weighting, total, IsAccurate) = (Grid.Weighting, 0, Grid.IsAccurate);
        runs.Clear();
        if (!IsAccurate)
            return this;

        Gather();
        double error = 0;
        for (int strand = 0; strand < strandCount; strand++)
        {
            (int start, int count) = Extent(strand);
            LogInterpolant density = new(logs.AsSpan(start, count));
            below[start] = 0;
            for (int k = 1; k < count; k++)
                below[start + k] = below[start + k - 1] + density.Mass(k - 1, k);
            (total, error) = (total + below[start + count - 1], error + density.Error());
            IsAccurate &= SplitIntoRuns(strand, start, count);
        }

        IsAccurate &= error <= Grid.Tolerance / 20;
        return this;
    }

    /// <summary>The probability at or below a level, and the density there; NaN if the strands are too far apart for it.</summary>
    public Chance At(double level, bool withDensity)
    {
        double probability = 0, density = 0, alternating = 0;
        foreach (ref readonly Run run in CollectionsMarshal.AsSpan(runs))
        {
            (int start, int count) = Extent(run.Strand);
            double mass = level >= Math.Max(run.First, run.Last) ? run.MassTo - run.MassFrom : 0, crossing = Crossing(run, level);
            if (!double.IsNaN(crossing))
            {
                double slope = withDensity ? Search.Slope(new Offset(this, run.Strand, level), crossing, 1.0 / 256) : double.NaN;
                double share = new LogInterpolant(logs.AsSpan(start, count)).Density(crossing) / Math.Abs(slope);
                mass = run.First < run.Last ? MassBelow(run.Strand, crossing) - run.MassFrom : run.MassTo - MassBelow(run.Strand, crossing);
                density += double.IsFinite(share) ? share : 0;
            }

            (probability, alternating) = (probability + mass, alternating + (run.Strand % 2 == 0 ? mass : -mass));
        }

        return strandCount > 1 && Math.Abs(alternating) > 2 * Grid.Tolerance ? Chance.Unknown : new(probability / total, density / total);
    }

    /// <summary>The mean of a penalty that need not be smooth, given its rough size; NaN if it cannot be had accurately.</summary>
    public double Expect(Penalty penalty, double size)
    {
        double sum = 0, alternating = 0, level = estimand.LevelOf(penalty.Estimate);
        foreach (ref readonly Run run in CollectionsMarshal.AsSpan(runs))
        {
            // Most losses that have a kink have it where the estimate is right.
            double crossing = Crossing(run, level), split = double.IsNaN(crossing) ? (run.From + run.To) / 2 : crossing;
            Weighted weighted = new(this, run.Strand, penalty);
            double part = Kronrod.Integrate(
                ref weighted, [run.From, (run.From + split) / 2, split, (split + run.To) / 2, run.To], Grid.Tolerance / 20,
                    size / runs.Count);
            (sum, alternating) = (sum + part, alternating + (run.Strand % 2 == 0 ? part : -part));
        }

        return strandCount > 1 && Math.Abs(alternating) > 2 * Grid.Tolerance * size ? double.NaN : sum / total;
    }

    private (int Start, int Count) Extent(int strand) =>
        isOuter ? (0, Grid.Lattice.Outer.Count) : (Grid.Lattice.Strands[strand].Start, Grid.Lattice.Strands[strand].Line.Count);

    private double LevelAt(int strand, double position) => isOuter ? nodes.LevelAt(-1, Grid.Lattice.Outer.PointAt(position))
        : strandCount > 1 && estimand.Target.Kind == TargetKind.Mean && Interpolate(strand, position) is var level and not double.NaN
            ? level
        : nodes.LevelAt(strand, Grid.Lattice.Strands[strand].Line.PointAt(position));

    /// <summary>
    /// A level from the nearest nodes by Neville's scheme, which spares a mean its own quadrature; NaN if the last order still matters.
    /// </summary>
    private double Interpolate(int strand, double position)
    {
        const int Points = 12;
        (int start, int count) = Extent(strand);
        if (count < Points)
            return double.NaN;
        int first = Math.Clamp((int)position - Points / 2 + 1, 0, count - Points), cell = Math.Clamp((int)position, 0, count - 2);
        Span<double> values = stackalloc double[Points];
        levels.AsSpan(start + first, Points).CopyTo(values);
        for (int order = 1; order < Points; order++)
        {
            for (int i = 0; i + order < Points; i++)
                values[i] += (position - first - i) / order * (values[i + 1] - values[i]);
        }

        // A strand far out in a tail carries too little mass for its crossing to matter as much.
        double rise = Math.Abs(levels[start + cell + 1] - levels[start + cell]);
        double allowed = Math.Min(1e-3, 1e-11 * Math.Exp(-Math.Max(logs[start + cell], logs[start + cell + 1])));
        return Math.Abs(values[0] - values[1]) <= allowed * rise ? values[0] : double.NaN;
    }

    private double ValueAt(int strand, double position) => estimand.ValueAt(LevelAt(strand, position));

    private double MassBelow(int strand, double position)
    {
        (int start, int count) = Extent(strand);
        int cell = (int)position;
        return below[start + cell] + (position == cell ? 0 : new LogInterpolant(logs.AsSpan(start, count)).Mass(cell, position));
    }

    private void Gather()
    {
        ReadOnlySpan<Strand> strands = Grid.Lattice.Strands;
        isOuter = strands.Length > 1 && estimand.Axis == Grid.Lattice.OuterAxis;
        strandCount = isOuter ? 1 : strands.Length;
        if (logs.Length < Grid.Count)
            (logs, levels, below) = (new double[2 * Grid.Count], new double[2 * Grid.Count], new double[2 * Grid.Count]);
        Grid.LogWeights.CopyTo(logs);
        nodes.Levels.CopyTo(levels);
        for (int i = 0; isOuter && i < strands.Length; i++)
        {
            double peak = double.NegativeInfinity, sum = 0;
            ReadOnlySpan<double> terms = Grid.LogWeights[strands[i].Start..strands[i].End];
            foreach (double term in terms)
                peak = Math.Max(peak, term);
            foreach (double term in terms)
                sum += Math.Exp(term - peak);
            (logs[i], levels[i]) = (peak + Math.Log(sum), nodes.Levels[strands[i].Start]);
        }
    }

    /// <summary>Cuts a strand at the target's turning points. False if the target is not a number somewhere.</summary>
    private bool SplitIntoRuns(int strand, int start, int count)
    {
        (double from, double first, int direction) = (0, levels[start], 0);
        for (int k = 1; k <= count; k++)
        {
            (double to, double last) = (k - 1, levels[start + k - 1]);
            if (double.IsNaN(last))
                return false;
            int next = k == count ? 0 : levels[start + k] > last ? 1 : levels[start + k] < last ? -1 : direction;
            bool turns = next * direction < 0;
            if (turns && logs[start + k - 1] > -35)
            {
                Offset height = new(this, strand, 0, direction);
                (to, last) = Search.Maximum(ref height, Math.Max(from, to - 1), to, direction * last, to + 1, 30);
                last *= direction;
            }

            if (turns || k == count)
            {
                runs.Add(new(strand, from, to, first, last, MassBelow(strand, from), MassBelow(strand, to)));
                (from, first) = (to, last);
            }

            direction = next;
        }

        return true;
    }

    /// <summary>The position at which a run passes a level; NaN if it does not.</summary>
    private double Crossing(in Run run, double level)
    {
        if (!(level >= Math.Min(run.First, run.Last) && level < Math.Max(run.First, run.Last)))
            return double.NaN;
        int start = Extent(run.Strand).Start;
        (double from, double first, double to, double last) = (run.From, run.First, run.To, run.Last);
        for (int node = (int)Math.Round((from + to) / 2); node > from && node < to; node = (int)Math.Round((from + to) / 2))
        {
            if (levels[start + node] <= level == first <= level)
                (from, first) = (node, levels[start + node]);
            else
                (to, last) = (node, levels[start + node]);
        }

        Offset offset = new(this, run.Strand, level);
        double crossing = Search.Root(ref offset, from, first - level, to, last - level, 1e-12);
        return double.IsNaN(crossing) ? from : crossing;
    }

    /// <summary>A stretch of a strand on which the target is monotone: its ends, and the levels and the masses below at them.</summary>
    private readonly record struct Run(int Strand, double From, double To, double First, double Last, double MassFrom, double MassTo);

    private readonly struct Offset(Marginal marginal, int strand, double level, int sign = 1) : IFunction
    {
        public double At(double x) => sign * (marginal.LevelAt(strand, x) - level);
    }

    private readonly struct Weighted(Marginal marginal, int strand, Penalty penalty) : IFunction
    {
        public double At(double x)
        {
            (int start, int count) = marginal.Extent(strand);
            double density = new LogInterpolant(marginal.logs.AsSpan(start, count)).Density(x);
            return density == 0 ? 0 : density * penalty.At(marginal.ValueAt(strand, x));
        }
    }
}
