using EBayes.Arithmetic;
using EBayes.Hyperpriors;
using EBayes.Posteriors.Densities;
using EBayes.Quadrature;

namespace EBayes.Posteriors.Grids;

/// <summary>
/// A posterior as weighted nodes. Reweighted, the same nodes serve nearby constants of the open priors, and mixtures over them.
/// </summary>
internal sealed class Grid(PosteriorDensity density, Precision precision)
{
    private double[] built = [], logWeights = [], weights = [], mixed = [], difference = [];
    private Sums unit;

    public Lattice Lattice { get; } = new(density);

    public int Count { get; private set; }

    /// <summary>Counts the layouts of nodes, so that values computed at them know when they are stale.</summary>
    public int Layout { get; private set; }

    /// <summary>Counts the sets of weights.</summary>
    public int Weighting { get; private set; }

    /// <summary>The constants under which the nodes were laid.</summary>
    public PriorConstants BuiltFor { get; private set; }

    /// <summary>The constants of the present weights.</summary>
    public PriorConstants WeightedFor { get; private set; }

    public double LogIntegral { get; private set; }

    /// <summary>The relative error allowed, which a huge log-likelihood's own rounding widens.</summary>
    public double Tolerance => precision.Tolerance + 4e-15 * Math.Abs(Lattice.Outer.LogIntegral);

    public double EdgeFactor => precision.EdgeFactor;

    public bool IsAccurate => Count > 0 && Math.Abs(unit.Inner) + Math.Abs(unit.Outer) + EdgeFactor * unit.Edge <= Tolerance;

    public ReadOnlySpan<double> Weights => weights.AsSpan(0, Count);

    public ReadOnlySpan<double> LogWeights => logWeights.AsSpan(0, Count);

    public ReadOnlySpan<double> BuiltLogWeights => built.AsSpan(0, Count);

    public OpenNodes[] Open { get; } = Array.ConvertAll(density.OpenAxes, axis => new OpenNodes(density, axis));

    public void Build(
        in Integrand integrand, int outerAxis, Resolution outer, Resolution inner, ReadOnlySpan<Bump> guesses, ReadOnlySpan<Bump> seeds)
    {
        Lattice.Build(integrand, outerAxis, outer, inner, guesses, seeds);
        (Count, BuiltFor) = (Lattice.Count, density.Constants);
        Layout++;
        if (built.Length < Lane.Padded(Count))
        {
            int size = 2 * Lane.Padded(Count);
            (built, logWeights, weights) = (new double[size], new double[size], new double[size]);
        }

        Lattice.WriteLogWeights(built);
        for (int k = 0; k < Open.Length && Count > 0; k++)
            Open[k].Read(Lattice);
        Tilt(BuiltFor);
    }

    /// <summary>Reweights the nodes for other constants.</summary>
    public void Tilt(in PriorConstants constants)
    {
        double peak = double.NegativeInfinity, shift = 0;
        BuiltLogWeights.CopyTo(logWeights);
        for (int k = 0; k < Open.Length && Count > 0; k++)
            shift += Open[k].Add(constants, logWeights);
        foreach (double log in LogWeights)
            peak = double.MaxNative(peak, log);

        for (int i = 0; i < Count; i++)
            weights[i] = logWeights[i] - peak;
        Exponentials.Apply(weights.AsSpan(0, Lane.Padded(Count)), lessOne: false, density.IsWide);
        double total = 0;
        foreach (double weight in Weights)
            total += weight;
        double logTotal = peak + Math.Log(total), share = 1 / total;
        for (int i = 0; i < Count; i++)
            (weights[i], logWeights[i]) = (weights[i] * share, logWeights[i] - logTotal);

        LogIntegral = Lattice.Outer.LogIntegral + logTotal + shift;
        density.Budget -= Count;
        Settle(constants);
    }

    /// <summary>Weights the nodes as the mixture of posteriors over a hyperprior. False if they do not serve all of its range.</summary>
    public bool Mix(ProductRule rule)
    {
        if (mixed.Length < built.Length)
            (mixed, difference) = (new double[built.Length], new double[built.Length]);
        Component component = new(this);
        if (!(rule.IsJoint ? rule.Sparse.TryAverage(ref component, mixed.AsSpan(0, Count), 10 * Tolerance) : TryPairs(rule)))
            return false;
        for (int i = 0; i < Count; i++)
            (weights[i], logWeights[i]) = (Math.Max(mixed[i], 0), Math.Log(Math.Max(mixed[i], 1e-308)));
        Settle(PriorConstants.Mixed);
        return true;
    }

    /// <summary>The mean of a function that is given at the nodes.</summary>
    public Mean Average(ReadOnlySpan<double> values)
    {
        Sums sums = Sum(values);
        double spacing = Math.Abs(sums.Inner - sums.Total * unit.Inner) + Math.Abs(sums.Outer - sums.Total * unit.Outer);
        return new(sums.Total, sums.Size, spacing, EdgeFactor * (sums.Edge + Math.Abs(sums.Total) * unit.Edge));
    }

    /// <summary>A value may be infinite where its weight has underflowed.</summary>
    private static double Term(ReadOnlySpan<double> weights, ReadOnlySpan<double> values, int node) =>
        values.IsEmpty || weights[node] == 0 ? weights[node] : weights[node] * values[node];

    private bool TryPairs(ProductRule rule)
    {
        for (int refinement = 0; refinement < HyperRule.Pairs; refinement++)
        {
            ProductPair pair = rule.Pair(refinement);
            Array.Clear(mixed, 0, Count);
            Array.Clear(difference, 0, Count);
            for (int node = 0; node < pair.Count; node++)
            {
                if (!new Component(this).TryAdd(new(pair.Constants[0][node], pair.Constants[1][node]), pair.Weights[node], mixed))
                    return false;
                for (int i = 0; i < Count; i++)
                    difference[i] += pair.Differences[node] * weights[i];
            }

            double error = 0;
            for (int i = 0; i < Count; i++)
                error += Math.Abs(difference[i]);
            if (error <= 10 * Tolerance)
                return true;
        }

        return false;
    }

    private void Settle(in PriorConstants constants)
    {
        (WeightedFor, unit) = (constants, Sum([]));
        Weighting++;
    }

    /// <summary>Sums the weighted values, or the weights alone if there are none.</summary>
    private Sums Sum(ReadOnlySpan<double> values)
    {
        Sums sums = default;
        ReadOnlySpan<GridLine> lines = Lattice.Lines;
        bool nested = density.Axes.Length > 1;
        for (int s = 0; s < lines.Length; s++)
        {
            ReadOnlySpan<double> w = Weights[lines[s].Start..lines[s].End], f =
                values.IsEmpty ? [] : values.Slice(lines[s].Start, w.Length);
            double total = 0, size = 0, alternating = 0, term = 0;
            for (int i = 0; i < w.Length; i++)
            {
                term = Term(w, f, i);
                (total, size, alternating) = (total + term, size + Math.Abs(term), term - alternating);
            }

            double edge = nested && (s == 0 || s == lines.Length - 1) ? size : Math.Abs(Term(w, f, 0)) + Math.Abs(term);
            sums = new(sums.Total + total, sums.Size + size, sums.Inner + alternating, nested ? total - sums.Outer : 0, sums.Edge + edge);
        }

        return sums;
    }

    /// <summary>The nodes' weights, as a function of the constants.</summary>
    private readonly struct Component(Grid grid) : SparseRule.IVector
    {
        public bool TryAdd(in PriorConstants constants, double weight, Span<double> sums)
        {
            grid.Tilt(constants);
            ReadOnlySpan<double> weights = grid.Weights;
            for (int i = 0; i < weights.Length; i++)
                sums[i] += weight * weights[i];
            return grid.IsAccurate;
        }
    }

    /// <param name="Total">The sum of the terms.</param>
    /// <param name="Size">The sum of their absolute values.</param>
    /// <param name="Inner">Their sum with signs that alternate along each line.</param>
    /// <param name="Outer">Their sum with signs that alternate from line to line.</param>
    /// <param name="Edge">The sum of the absolute terms on the rim of the grid.</param>
    private readonly record struct Sums(double Total, double Size, double Inner, double Outer, double Edge);
}
