using System.Runtime.InteropServices;
using EBayes.Decisions;
using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Grids;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Posteriors.Marginals;

/// <summary>
/// A target's distribution from a grid: on each line, the interpolated mass on either side of where the target crosses a working value.
/// </summary>
/// <remarks>
/// A target that is the grid's outer parameter needs only one line, the outer line, with the inner sums as its weights.
/// </remarks>
internal sealed class Marginal(NodeValues nodes, Estimand estimand)
{
    private readonly List<Run> runs = [];
    private double[] logs = [], workings = [], below = [];
    private int weighting, lineCount;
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
        for (int row = 0; row < lineCount; row++)
        {
            (int start, int count) = Extent(row);
            LogInterpolant density = new(logs.AsSpan(start, count));
            below[start] = 0;
            for (int k = 1; k < count; k++)
                below[start + k] = below[start + k - 1] + density.Mass(k - 1, k);
            (total, error) = (total + below[start + count - 1], error + density.Error());
            IsAccurate &= SplitIntoRuns(row, start, count);
        }

        IsAccurate &= error <= Grid.Tolerance / 20;
        return this;
    }

    /// <summary>The probability at or below a working value, and the density there; NaN if the lines are too far apart for it.</summary>
    public Chance At(double working, bool withDensity)
    {
        double probability = 0, density = 0, alternating = 0;
        foreach (ref readonly Run run in CollectionsMarshal.AsSpan(runs))
        {
            (int start, int count) = Extent(run.Row);
            double mass = working >= Math.Max(run.First, run.Last) ? run.MassTo - run.MassFrom : 0, crossing = Crossing(run, working);
            if (!double.IsNaN(crossing))
            {
                double slope = withDensity ? Search.Slope(new Offset(this, run.Row, working), crossing, 1.0 / 256) : double.NaN;
                double share = new LogInterpolant(logs.AsSpan(start, count)).Density(crossing) / Math.Abs(slope);
                mass = run.First < run.Last ? MassBelow(run.Row, crossing) - run.MassFrom : run.MassTo - MassBelow(run.Row, crossing);
                density += double.IsFinite(share) ? share : 0;
            }

            (probability, alternating) = (probability + mass, alternating + (run.Row % 2 == 0 ? mass : -mass));
        }

        return lineCount > 1 && Math.Abs(alternating) > 2 * Grid.Tolerance ? Chance.Unknown : new(probability / total, density / total);
    }

    /// <summary>The mean of a penalty that need not be smooth, given its rough size; NaN if it cannot be had accurately.</summary>
    public double Expect(Penalty penalty, double size)
    {
        double sum = 0, alternating = 0, working = estimand.WorkingOf(penalty.Estimate);
        foreach (ref readonly Run run in CollectionsMarshal.AsSpan(runs))
        {
            // Most losses that have a kink have it where the estimate is right.
            double crossing = Crossing(run, working), split = double.IsNaN(crossing) ? (run.From + run.To) / 2 : crossing;
            Weighted weighted = new(this, run.Row, penalty);
            double part = Kronrod.Integrate(
                ref weighted, [run.From, (run.From + split) / 2, split, (split + run.To) / 2, run.To], Grid.Tolerance / 20,
                    size / runs.Count);
            (sum, alternating) = (sum + part, alternating + (run.Row % 2 == 0 ? part : -part));
        }

        return lineCount > 1 && Math.Abs(alternating) > 2 * Grid.Tolerance * size ? double.NaN : sum / total;
    }

    private (int Start, int Count) Extent(int row) =>
        isOuter ? (0, Grid.Lattice.Outer.Count) : (Grid.Lattice.Lines[row].Start, Grid.Lattice.Lines[row].Line.Count);

    private double WorkingAt(int row, double position) => isOuter ? nodes.WorkingAt(-1, Grid.Lattice.Outer.PointAt(position))
        : lineCount > 1 && estimand.Function.IsIntegral && Interpolate(row, position) is var working and not double.NaN
            ? working
        : nodes.WorkingAt(row, Grid.Lattice.Lines[row].Line.PointAt(position));

    /// <summary>
    /// A working value from the nearest nodes by Neville's scheme, which spares a mean its own quadrature.
    /// NaN if the last order still matters.
    /// </summary>
    private double Interpolate(int row, double position)
    {
        const int Points = 12;
        (int start, int count) = Extent(row);
        if (count < Points)
            return double.NaN;
        int first = Math.Clamp((int)position - Points / 2 + 1, 0, count - Points), cell = Math.Clamp((int)position, 0, count - 2);
        Span<double> values = stackalloc double[Points];
        workings.AsSpan(start + first, Points).CopyTo(values);
        for (int order = 1; order < Points; order++)
        {
            for (int i = 0; i + order < Points; i++)
                values[i] += (position - first - i) / order * (values[i + 1] - values[i]);
        }

        // A line far out in a tail carries too little mass for its crossing to matter as much.
        double rise = Math.Abs(workings[start + cell + 1] - workings[start + cell]);
        double allowed = Math.Min(1e-3, 1e-11 * Math.Exp(-Math.Max(logs[start + cell], logs[start + cell + 1])));
        return Math.Abs(values[0] - values[1]) <= allowed * rise ? values[0] : double.NaN;
    }

    private double ValueAt(int row, double position) => estimand.ValueAt(WorkingAt(row, position));

    private double MassBelow(int row, double position)
    {
        (int start, int count) = Extent(row);
        int cell = (int)position;
        return below[start + cell] + (position == cell ? 0 : new LogInterpolant(logs.AsSpan(start, count)).Mass(cell, position));
    }

    private void Gather()
    {
        ReadOnlySpan<GridLine> lines = Grid.Lattice.Lines;
        isOuter = lines.Length > 1 && estimand.Axis == Grid.Lattice.OuterAxis;
        lineCount = isOuter ? 1 : lines.Length;
        if (logs.Length < Grid.Count)
            (logs, workings, below) = (new double[2 * Grid.Count], new double[2 * Grid.Count], new double[2 * Grid.Count]);
        Grid.LogWeights.CopyTo(logs);
        nodes.Workings.CopyTo(workings);
        for (int i = 0; isOuter && i < lines.Length; i++)
        {
            double peak = double.NegativeInfinity, sum = 0;
            ReadOnlySpan<double> terms = Grid.LogWeights[lines[i].Start..lines[i].End];
            foreach (double term in terms)
                peak = Math.Max(peak, term);
            foreach (double term in terms)
                sum += Math.Exp(term - peak);
            (logs[i], workings[i]) = (peak + Math.Log(sum), nodes.Workings[lines[i].Start]);
        }
    }

    /// <summary>Cuts a line at the target's turning points. False if the target is not a number somewhere.</summary>
    private bool SplitIntoRuns(int row, int start, int count)
    {
        (double from, double first, int direction) = (0, workings[start], 0);
        for (int k = 1; k <= count; k++)
        {
            (double to, double last) = (k - 1, workings[start + k - 1]);
            if (double.IsNaN(last))
                return false;
            int next = k == count ? 0 : workings[start + k] > last ? 1 : workings[start + k] < last ? -1 : direction;
            bool turns = next * direction < 0;
            if (turns && logs[start + k - 1] > -35)
            {
                Offset height = new(this, row, 0, direction);
                (to, last) = Search.Maximum(ref height, Math.Max(from, to - 1), to, direction * last, to + 1, 30);
                last *= direction;
            }

            if (turns || k == count)
            {
                runs.Add(new(row, from, to, first, last, MassBelow(row, from), MassBelow(row, to)));
                (from, first) = (to, last);
            }

            direction = next;
        }

        return true;
    }

    /// <summary>The position at which a run passes a working value; NaN if it does not.</summary>
    private double Crossing(in Run run, double working)
    {
        if (!(working >= Math.Min(run.First, run.Last) && working < Math.Max(run.First, run.Last)))
            return double.NaN;
        int start = Extent(run.Row).Start;
        (double from, double first, double to, double last) = (run.From, run.First, run.To, run.Last);
        for (int node = (int)Math.Round((from + to) / 2); node > from && node < to; node = (int)Math.Round((from + to) / 2))
        {
            if (workings[start + node] <= working == first <= working)
                (from, first) = (node, workings[start + node]);
            else
                (to, last) = (node, workings[start + node]);
        }

        Offset offset = new(this, run.Row, working);
        double crossing = Search.Root(ref offset, from, first - working, to, last - working, 1e-12);
        return double.IsNaN(crossing) ? from : crossing;
    }

    /// <summary>A stretch of a line on which the target is monotone: its ends, with their working values and masses below.</summary>
    private readonly record struct Run(int Row, double From, double To, double First, double Last, double MassFrom, double MassTo);

    private readonly struct Offset(Marginal marginal, int row, double working, int sign = 1) : IFunction
    {
        public double At(double x) => sign * (marginal.WorkingAt(row, x) - working);
    }

    private readonly struct Weighted(Marginal marginal, int row, Penalty penalty) : IFunction
    {
        public double At(double x)
        {
            (int start, int count) = marginal.Extent(row);
            double density = new LogInterpolant(marginal.logs.AsSpan(start, count)).Density(x);
            return density == 0 ? 0 : density * penalty.At(marginal.ValueAt(row, x));
        }
    }
}
