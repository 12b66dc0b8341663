using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Functions;
using EBayes.Hyperpriors;
using EBayes.Posteriors.Densities;

namespace EBayes.Posteriors.Grids;

/// <summary>A target at the nodes of one grid, with the terms of its moments there.</summary>
internal sealed class NodeValues(GridSequence sequence, Grid grid, Estimand estimand)
{
    private readonly List<Column> columns = [];
    private readonly double[] point = new double[sequence.Density.Axes.Length];
    private double[] workings = [], values = [], logs = [], scratch = [];
    private int layout;

    public Grid Grid => grid;

    public ReadOnlySpan<double> Workings => workings.AsSpan(0, grid.Count);

    /// <summary>Whether a target that is an integral has one value at all nodes of any weight, but for that integral's error.</summary>
    public bool IsFlat
    {
        get
        {
            (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
            for (int i = 0; i < grid.Count && estimand.Function.IsIntegral; i++)
                (least, most) = grid.Weights[i] < 1e-9 ? (least, most) : (Math.Min(least, values[i]), Math.Max(most, values[i]));
            return most >= least && most - least < 1e-10 * Math.Abs(most);
        }
    }

    /// <summary>Brings the values up to date with the grid's nodes.</summary>
    public NodeValues Refresh()
    {
        if (layout == grid.Layout)
            return this;
        layout = grid.Layout;
        int count = grid.Count, padded = Lane.Padded(count);
        if (workings.Length < padded)
            (workings, values, logs, scratch) =
                (new double[2 * padded], new double[2 * padded], new double[2 * padded], new double[2 * padded]);
        Lattice lattice = grid.Lattice;
        foreach (GridLine row in lattice.Lines)
        {
            point[lattice.OuterAxis] = row.Outer;
            sequence.Density.Along(Integrand.WorkingOf(estimand), point, lattice.InnerAxis, row.Line.Points, workings.AsSpan(row.Start));
        }

        // A formula may give out at parameters so extreme that they carry no weight. In a bounded target, more can be spared.
        double negligible = point.Length > 1 && estimand.Range is { HasLower: true, HasUpper: true } ? 1e-9 : 1e-16;
        for (int i = 1; i < count; i++)
            workings[i] = double.IsNaN(workings[i]) && grid.Weights[i] < negligible ? workings[i - 1] : workings[i];
        for (int i = count - 2; i >= 0; i--)
            workings[i] = double.IsNaN(workings[i]) && grid.Weights[i] < negligible ? workings[i + 1] : workings[i];

        Workings.CopyTo(values);
        if (estimand.IsPositive)
            Exponentials.Apply(values.AsSpan(0, padded), lessOne: false, sequence.Density.IsWide);
        for (int i = 0; i < count; i++)
            logs[i] = estimand.IsPositive ? workings[i] : Math.Log(Math.Abs(workings[i]));
        return this;
    }

    /// <summary>The working value at a coordinate of the inner axis on one line, or of the outer axis if no line is named.</summary>
    public double WorkingAt(int row, double coordinate)
    {
        point[grid.Lattice.OuterAxis] = row < 0 ? coordinate : grid.Lattice.Lines[row].Outer;
        point[grid.Lattice.InnerAxis] = row < 0 && point.Length > 1 ? grid.Lattice.Peak(grid.Lattice.InnerAxis).Centre : coordinate;
        return sequence.Density.At(Integrand.WorkingOf(estimand), point);
    }

    /// <summary>A moment's terms; null if the moment has mass beyond the grid.</summary>
    public MomentTerms? Terms(Moment moment) => Find(moment) is { IsCovered: true } column ? column.Terms : null;

    /// <summary>A moment and ln of its size; NaN if this grid cannot give them accurately.</summary>
    public (double Value, double Log) Moment(Moment moment)
    {
        Column column = Find(moment);
        if (column.Weighting != grid.Weighting)
            Average(column);
        return column.IsCovered && column.IsAccurate ? column.Moment : (double.NaN, double.NaN);
    }

    /// <summary>ln of the part of a signless moment that lies at nodes whose weights are not negligible.</summary>
    public double LogBulk(Moment moment)
    {
        double log = double.NegativeInfinity;
        for (int i = 0; i < grid.Count; i++)
        {
            if (grid.LogWeights[i] > Reasons.LogNegligible)
                log = Real.LogAddExp<Scalar>(log, grid.LogWeights[i] + MomentTerms.Exponent(moment, values[i], logs[i])).Value;
        }

        return log;
    }

    /// <summary>Whether a moment has a peak of its own beyond the grid.</summary>
    public bool HasFarPeak(Moment moment) =>
        sequence.HasFarPeak(grid, new(estimand, moment), grid.LogIntegral + Average(Find(moment)));

    public Mean Average(Penalty penalty)
    {
        for (int i = 0; i < grid.Count; i++)
            scratch[i] = penalty.At(values[i]);
        return grid.Average(scratch.AsSpan(0, grid.Count));
    }

    /// <summary>Writes a rough sample of the target, in rising order: its working values at evenly spread probabilities.</summary>
    public void Sample(Span<double> sample)
    {
        double below = 0;
        sample.Fill(double.NaN);
        for (int i = 0, taken = 0; i < grid.Count; i++)
        {
            below += grid.Weights[i];
            for (; taken < sample.Length && below * sample.Length > taken + 0.5; taken++)
                sample[taken] = workings[i];
        }

        sample.Sort();
    }

    private Column Find(Moment moment)
    {
        Column? column = null;
        for (int i = 0; i < columns.Count && column is null; i++)
        {
            Moment known = columns[i].Terms.Moment;
            column = known.Power == moment.Power && known.Rate == moment.Rate && known.Logs == moment.Logs ? columns[i] : null;
        }

        if (column is null)
            columns.Add(column = new(new(moment)));
        if (column.Layout == layout)
            return column;
        column.Layout = layout;
        column.Terms.Fill(values.AsSpan(0, grid.Count), logs.AsSpan(0, grid.Count), grid.LogWeights, sequence.Density.IsWide);
        double logSize = Average(column);
        (PriorConstants present, sequence.Density.Constants) = (sequence.Density.Constants, grid.WeightedFor);
        column.IsCovered = sequence.Covers(grid, new(estimand, moment), grid.LogIntegral + logSize);
        sequence.Density.Constants = present;
        return column;
    }

    /// <summary>Averages a column under the present weights, and returns ln of the mean of the moment's absolute function.</summary>
    private double Average(Column column)
    {
        MomentTerms terms = column.Terms;
        Mean mean = grid.Average(terms.Terms);
        (column.Moment, column.Weighting) = (terms.From(mean.Value), grid.Weighting);

        // The logarithm of a moment near 1 needs relative accuracy of its own.
        double scale = terms.Offset == 0 ? mean.Size : Math.Min(1 + mean.Value, Math.Abs(terms.Centre) + mean.Size);
        column.IsAccurate = grid.IsAccurate && double.IsFinite(mean.Value) && mean.Error + 1e-13 * mean.Size <= grid.Tolerance * scale;
        return terms.Offset == 0 ? terms.Centre + Math.Log(mean.Size) : column.Moment.Log;
    }

    private sealed class Column(MomentTerms terms)
    {
        public MomentTerms Terms => terms;

        public int Layout { get; set; }

        public int Weighting { get; set; }

        public (double Value, double Log) Moment { get; set; }

        public bool IsCovered { get; set; }

        public bool IsAccurate { get; set; }
    }
}
