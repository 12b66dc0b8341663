using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Hyperpriors;
using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Finiteness;
using EBayes.Posteriors.Grids;
using EBayes.Posteriors.Marginals;
using EBayes.Quadrature;
using EBayes.Targets;

namespace EBayes.Prediction;

/// <summary>
/// The predictive distribution by quadrature: the prediction's distribution at each node of a grid, mixed by their weights.
/// </summary>
internal sealed class PredictivePosterior(GridSequence sequence, Estimand estimand) : TargetPosterior(sequence, estimand)
{
    /// <summary>What the checking rule may be off by, for a time and for a count. A chance only has to place a whole number.</summary>
    private const double ChanceOfTime = 1e-5, ChanceOfCount = 1e-3, PenaltyOfCount = 1e-5;

    /// <summary>The weights below which a node adds nothing to a chance, and to a penalty whose growth the grid's edge will show.</summary>
    private const double LeastForChance = 1e-17, LeastForPenalty = 1e-60;

    private readonly Predictand predictand = (Predictand)estimand.Function;
    private readonly Dictionary<Moment, TargetPosterior> given = [];
    private readonly Nodes?[] nodes = new Nodes[sequence.Count];
    private (int Sample, int Attempt) lastSuccess;

    public override (double Value, double Log) Moment(Moment moment) => Given(moment).Moment(Predictand.Mean);

    public override string? Caution(Question question)
    {
        foreach (Moment moment in question.Decision.Moments)
        {
            if (Given(moment) is { Estimand.IsPositive: true } own && Moment(moment).Log - own.FirstNodes().LogBulk(Predictand.Mean) > 0.05)
                return question.RuledFromAfar(moment, isSeen: true);
        }

        return null;
    }

    public override double MeanSquare(double centre) =>
        IsFinite(new(2, 0, 0)) ? Math.Max(Moment(new(2, 0, 0)).Value - centre * (2 * Mean() - centre), 0) : double.PositiveInfinity;

    public override double Expect(Penalty penalty)
    {
        for (int attempt = 0; attempt < Sequence.Count && Sequence.Density.Budget > 0; attempt++)
        {
            Grid grid = Sequence.Get(Slot(attempt));
            if (!grid.IsAccurate)
                continue;
            (Mean mean, double size) = NodesOf(attempt, grid).Average(penalty);
            if (!double.IsFinite(mean.Size))
                break;
            if (mean.Error <= Math.Max(grid.Tolerance, predictand.IsCount ? PenaltyOfCount : 0) * size)
                return mean.Value;
        }

        return double.NaN;
    }

    public override Chance At(double working, bool withDensity, ProductRule? mixture)
    {
        double value = Estimand.ValueAt(working);
        for (int attempt = lastSuccess.Sample == Sequence.Sample ? lastSuccess.Attempt : 0; attempt < Sequence.Count; attempt++)
        {
            Grid? grid = mixture is null ? Sequence.Get(Slot(attempt)) : Sequence.Mixture(Slot(attempt), mixture);
            if (grid is null && attempt >= Sequence.Count / 2)
                break;
            if (grid is not { IsAccurate: true })
                continue;
            Mean chance = NodesOf(attempt, grid).Average(value, isDensity: false);
            if (double.IsNaN(chance.Value))
                break;
            if (chance.Error > (predictand.IsCount ? ChanceOfCount : ChanceOfTime))
                continue;

            lastSuccess = (Sequence.Sample, attempt);
            double density = withDensity ? NodesOf(attempt, grid).Average(value, isDensity: true).Value : double.NaN;
            return new(chance.Value, Estimand.IsPositive ? density * value : density);
        }

        return Chance.Unknown;
    }

    public override Bump Guess()
    {
        Grid grid = Sequence.Laid(0) ?? Sequence.Get(0);
        Lattice lattice = grid.Lattice;
        return grid.Count == 0 ? new(0, 1)
            : predictand.Typical(NodesOf(0, grid).Point(lattice.Peak(lattice.OuterAxis).Centre, lattice.Peak(lattice.InnerAxis).Centre));
    }

    public override bool HasFarPeak(Moment moment) => Given(moment).HasFarPeak(Predictand.Mean);

    protected override void Sample(Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] = Quantile((i + 0.5) / values.Length);
        values[^1] += values[^1] == values[0] ? 1 : 0;
    }

    private TargetPosterior Given(Moment moment) => given.TryGetValue(moment, out TargetPosterior? posterior)
        ? posterior
        : given[moment] = new(Sequence, Sequence.Density.Reduce(Estimand, moment).Estimand!);

    /// <summary>Only the outer lines are refined far, so each refinement is tried both ways.</summary>
    private int Slot(int attempt) => GridSequence.Slot(attempt % Sequence.Density.Axes.Length, attempt / Sequence.Density.Axes.Length);

    private Nodes NodesOf(int attempt, Grid grid) => nodes[attempt] ??= new(Sequence.Density, grid, predictand);

    /// <summary>The prediction's distribution at each node of one grid, found when the node first has any weight.</summary>
    private sealed class Nodes(PosteriorDensity density, Grid grid, Predictand predictand)
    {
        private readonly double[] point = [.. predictand.Model.Known];
        private (Outlook? Outlook, int Layout)[] outlooks = [];
        private double[] values = [];

        /// <summary>The model's parameters at a place on the grid. Beyond an axis's reach they are held at its end.</summary>
        public double[] Point(double outer, double inner)
        {
            for (int i = 0; i < density.Axes.Length; i++)
            {
                Axis axis = density.Axes[i];
                point[axis.Parameter] =
                    axis.Bounds.FromFree(Math.Clamp(i == grid.Lattice.InnerAxis ? inner : outer, axis.Reach.Lower, axis.Reach.Upper));
            }

            return point;
        }

        public Mean Average(double value, bool isDensity)
        {
            Load(LeastForChance);
            for (int i = 0; i < grid.Count; i++)
                values[i] = grid.Weights[i] < LeastForChance ? 0 : isDensity ? outlooks[i].Outlook!.Density(value)
                    : outlooks[i].Outlook!.AtMost(value);
            return Average();
        }

        /// <summary>The mean of a penalty, and a size by which to judge its error. A slope's mean may be near 0 at every node.</summary>
        public (Mean Mean, double Size) Average(Penalty penalty)
        {
            Load(LeastForPenalty);
            double kink = penalty.Decision?.Rule is null or RuleKind.Moments ? double.NaN : penalty.Estimate;
            for (int i = 0; i < grid.Count; i++)
                values[i] = grid.Weights[i] < LeastForPenalty ? 0 : outlooks[i].Outlook!.Expect(penalty, kink);
            density.Budget -= 20L * grid.Count;
            Mean mean = Average();
            return (mean, mean.Size + 1e-3 * Math.Abs(penalty.At(penalty.Estimate * 1.1)));
        }

        /// <summary>A formula may give out at parameters so extreme that they carry no weight.</summary>
        private Mean Average()
        {
            for (int i = 0; i < grid.Count; i++)
                values[i] = double.IsFinite(values[i]) || grid.Weights[i] > 1e-14 ? values[i] : 0;
            return grid.Average(values.AsSpan(0, grid.Count));
        }

        private void Load(double leastWeight)
        {
            if (values.Length < grid.Count)
            {
                Array.Resize(ref outlooks, 2 * grid.Count);
                values = new double[outlooks.Length];
            }

            foreach (GridLine line in grid.Lattice.Lines)
            {
                for (int i = line.Start; i < line.End; i++)
                {
                    if (outlooks[i].Layout != grid.Layout && grid.Weights[i] >= leastWeight)
                        outlooks[i] =
                            (predictand.OutlookAt(Point(line.Outer, line.Line.Points[i - line.Start]), outlooks[i].Outlook), grid.Layout);
                }
            }
        }
    }
}
