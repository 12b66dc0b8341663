using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Hyperpriors;
using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Finiteness;
using EBayes.Posteriors.Grids;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Posteriors.Marginals;

/// <summary>
/// The posterior of one target, by quadrature. Each answer tries ever finer grids until its error check passes, or is NaN.
/// </summary>
internal class TargetPosterior(GridSequence sequence, Estimand estimand) : Cumulative(estimand), IExpectation, IQuantiles
{
    private const int SampleSize = 7;
    private readonly NodeValues?[] nodes = new NodeValues[sequence.Count];
    private readonly Marginal?[] marginals = new Marginal[sequence.Count];
    private readonly Dictionary<Moment, Remote> remote = [];
    private (int Sample, int Attempt) lastSuccess;

    /// <summary>The relative accuracy of the answers, before the margin that the error checks leave.</summary>
    public double Tolerance => sequence.Precision.Tolerance;

    /// <summary>Whether the distribution function needs no grid.</summary>
    public virtual bool HasClosedDistribution => false;

    protected internal override bool IsFlat => Estimand is { Function.IsIntegral: true, IsRandom: false } && !HasClosedDistribution
        && FirstNodes(reweighted: false).IsFlat;

    protected GridSequence Sequence => sequence;

    private int OwnAxis => Math.Max(Estimand.Axis, 0);

    /// <summary>The target at the nodes of the first grid.</summary>
    /// <param name="reweighted">Whether the grid's weights must be those of the present prior.</param>
    public NodeValues FirstNodes(bool reweighted = true)
    {
        int slot = GridSequence.Slot(OwnAxis, 0);
        return Nodes(slot, (reweighted ? null : sequence.Laid(slot)) ?? sequence.Get(slot));
    }

    public virtual bool IsFinite(Moment moment) => sequence.Convergence.IsFinite(Estimand, moment);

    /// <summary>Why the estimate does not exist under the present prior, the posterior being proper; null if it does.</summary>
    public string? Obstacle(Question question)
    {
        if (question.Mismatch is not null)
            return question.Mismatch;
        foreach (Moment moment in question.Requirements)
        {
            if (!IsFinite(moment))
                return question.Infinite(moment);
        }

        return null;
    }

    /// <summary>A warning if a region of negligible probability gives a twentieth or more of an expectation that the rule uses.</summary>
    public virtual string? Caution(Question question)
    {
        foreach (Moment moment in question.Decision.Moments)
        {
            if (new Integrand(Estimand, moment).IsSignless && Moment(moment).Log - FirstNodes().LogBulk(moment) > 0.05)
                return question.RuledFromAfar(moment, isSeen: true);
        }

        return null;
    }

    public virtual Computation How(Decision decision) =>
        decision.Rule == RuleKind.Numerical ? Computation.NumericalMinimum : Computation.Quadrature;

    public virtual double Estimate(Question question)
    {
        Decision decision = question.Decision;
        if (decision.Rule == RuleKind.Quantile)
            return decision.FromQuantiles(this);
        if (decision.Rule == RuleKind.Numerical)
        {
            if (HasFarPeak(question.Requirements))
                return double.NaN;
            Span<double> typical = stackalloc double[SampleSize];
            Sample(typical);
            return decision.Minimise(this, typical);
        }

        Span<double> values = stackalloc double[decision.Moments.Length], logs = stackalloc double[decision.Moments.Length];
        for (int i = 0; i < values.Length; i++)
        {
            (values[i], logs[i]) = Moment(decision.Moments[i]);
            if (double.IsNaN(logs[i]))
                return double.NaN;
        }

        return decision.FromMoments(values, logs);
    }

    /// <summary>E[L(estimate, θ)], which may be infinite.</summary>
    public double Risk(Question question, double estimate)
    {
        foreach (Moment moment in question.RiskRequirements)
        {
            if (!IsFinite(moment))
                return double.PositiveInfinity;
        }

        return HasFarPeak(question.RiskRequirements) ? double.NaN : Expect(new(PenaltyKind.Loss, estimate, question.Decision));
    }

    /// <summary>E θ; infinite if E |θ| is.</summary>
    public double Mean() => IsFinite(new(1, 0, 0)) ? Moment(new(1, 0, 0)).Value : double.PositiveInfinity;

    /// <summary>E[(θ − centre)²], which may be infinite.</summary>
    public virtual double MeanSquare(double centre)
    {
        if (!IsFinite(new(2, 0, 0)))
            return double.PositiveInfinity;
        NodeValues first = FirstNodes();
        Mean mean = first.Average(new(PenaltyKind.SquaredError, centre));
        if (IsFlat)
            return 0;
        if (first.Grid.IsAccurate && mean.Error <= first.Grid.Tolerance * mean.Size && first.Terms(new(2, 0, 0)) is not null)
            return mean.Value;

        // The moments serve a heavy tail, and the difference cancels only where there is none.
        double second = Moment(new(2, 0, 0)).Value, square = second - centre * (2 * Mean() - centre);
        return square > 1e-3 * second ? square
            : HasFarPeak([new(2, 0, 0)]) ? double.NaN : Expect(new(PenaltyKind.SquaredError, centre));
    }

    /// <summary>A finite moment and ln of its size.</summary>
    public virtual (double Value, double Log) Moment(Moment moment)
    {
        bool isSignless = new Integrand(Estimand, moment).IsSignless;
        if (remote.TryGetValue(moment, out Remote known) && known.Sample == sequence.Sample && known.At == sequence.Density.Constants)
            return (Math.Exp(known.Log), known.Log);
        for (int refinement = 0; refinement < Precision.Refinements; refinement++)
        {
            int slot = GridSequence.Slot(OwnAxis, refinement);
            (double value, double log) = Nodes(slot).Moment(moment);
            if (double.IsNaN(log))
                (value, log) = Nodes(slot, fresh: true).Moment(moment);
            if (!double.IsNaN(log))
                return (value, log);
            Grid grid = sequence.Get(slot);
            if (!isSignless || !grid.IsAccurate)
                continue;

            // A ratio of two integrals has too few digits for a logarithm that is near 0 because the moment's constants are.
            log = sequence.LogIntegral(slot, Estimand, moment) - grid.LogIntegral;
            if (Math.Abs(log) > 1e-4 || (Math.Abs(moment.Power) > 1e-3 && !double.IsNaN(log)))
            {
                remote[moment] = new(sequence.Sample, sequence.Density.Constants, log);
                return (Math.Exp(log), log);
            }
        }

        return (double.NaN, double.NaN);
    }

    public virtual double Expect(Penalty penalty)
    {
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            int slot = Slot(attempt);
            Mean mean = Nodes(slot).Average(penalty);
            Grid grid = sequence.Get(slot);
            if (mean.EdgeError > grid.Tolerance * mean.Size)
                mean = Nodes(slot, fresh: true).Average(penalty);
            if (!double.IsFinite(mean.Size))
                return double.NaN;
            if (!grid.IsAccurate || mean.EdgeError > grid.Tolerance * mean.Size)
                continue;
            if (mean.Error <= grid.Tolerance * mean.Size)
                return mean.Value;
            double value = MarginalOf(slot, grid) is { IsAccurate: true } marginal ? marginal.Expect(penalty, mean.Size) : double.NaN;
            if (!double.IsNaN(value))
                return value;
        }

        return double.NaN;
    }

    public override Chance At(double working, bool withDensity = false) => At(working, withDensity, null);

    /// <summary>
    /// The distribution under the present prior, or as the mixture over a hyperprior where one grid serves all its range.
    /// </summary>
    public virtual Chance At(double working, bool withDensity, ProductRule? mixture)
    {
        for (int attempt = lastSuccess.Sample == sequence.Sample ? lastSuccess.Attempt : 0; attempt < Attempts; attempt++)
        {
            int slot = Slot(attempt);
            Grid? grid = mixture is null ? sequence.Get(slot) : sequence.Mixture(slot, mixture);
            if (grid is null && attempt >= Attempts / 2)
                break;
            if (grid is null || MarginalOf(slot, grid) is not { IsAccurate: true } marginal)
                continue;
            Chance chance = marginal.At(working, withDensity);
            if (double.IsNaN(chance.Probability))
                continue;
            lastSuccess = (sequence.Sample, attempt);
            return chance;
        }

        return Chance.Unknown;
    }

    public override Bump Guess()
    {
        Span<double> sample = stackalloc double[SampleSize];
        FirstNodes().Sample(sample);
        double centre = double.IsFinite(sample[SampleSize / 2]) ? sample[SampleSize / 2] : 0, scale = (sample[^1] - sample[0]) / 3;
        return new(centre, double.IsFinite(scale) && scale > 0 ? scale : 1);
    }

    /// <summary>Whether a moment has a peak of its own beyond the first grid.</summary>
    public virtual bool HasFarPeak(Moment moment) => FirstNodes().HasFarPeak(moment);

    /// <summary>Writes a few values that are spread over the bulk, in rising order.</summary>
    protected virtual void Sample(Span<double> values)
    {
        FirstNodes().Sample(values);
        foreach (ref double working in values)
            working = Estimand.ValueAt(working);
    }

    /// <summary>
    /// A target that is no parameter is cut cleanly only by lines along which it changes, so each refinement is tried both ways.
    /// </summary>
    private int Attempts => Estimand.Axis < 0 ? sequence.Count : Precision.Refinements;

    /// <summary>A penalty is averaged on the posterior's own nodes, which miss a far peak of a moment that grows as it does.</summary>
    private bool HasFarPeak(ReadOnlySpan<Moment> moments)
    {
        foreach (Moment moment in moments)
        {
            if (HasFarPeak(moment))
                return true;
        }

        return false;
    }

    private int Slot(int attempt) => Estimand.Axis < 0
        ? GridSequence.Slot(attempt % sequence.Density.Axes.Length, attempt / sequence.Density.Axes.Length)
        : GridSequence.Slot(Estimand.Axis, attempt);

    private NodeValues Nodes(int slot, bool fresh = false) => Nodes(slot, sequence.Get(slot, fresh));

    private NodeValues Nodes(int slot, Grid grid) => (nodes[slot] ??= new(sequence, grid, Estimand)).Refresh();

    private Marginal MarginalOf(int slot, Grid grid)
    {
        NodeValues values = Nodes(slot, grid);
        return (marginals[slot] ??= new(values, Estimand)).Refresh();
    }

    /// <summary>A moment that needed nodes of its own, kept since several losses may ask for it.</summary>
    private readonly record struct Remote(int Sample, PriorConstants At, double Log);
}
