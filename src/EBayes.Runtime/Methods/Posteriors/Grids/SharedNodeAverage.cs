using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Hyperpriors;

namespace EBayes.Posteriors.Grids;

/// <summary>The E-Bayes estimates of one target under several losses at once, for one unknown, with a gamma prior in each lane.</summary>
/// <remarks>
/// All priors reweight the same nodes, and all losses share the moments. An estimate whose checks fail is left to the general path.
/// </remarks>
internal sealed class SharedNodeAverage
{
    private readonly Decision[] decisions;
    private readonly Moment[] moments;
    private readonly int[][] places;
    private readonly MomentTerms?[] terms;
    private readonly double[] results;
    private double[] weights = [];
    private object[]? kernels;

    public SharedNodeAverage(Decision[] decisions)
    {
        this.decisions = decisions;
        moments = [.. decisions.SelectMany(decision => decision.Moments).Distinct()];
        places = [.. decisions.Select(decision => decision.Moments.Select(moment => Array.IndexOf(moments, moment)).ToArray())];
        terms = new MomentTerms[moments.Length];
        results = new double[Lanes512.Count * (4 * moments.Length + 3 * decisions.Length)];
    }

    /// <summary>Writes each wanted estimate that it can settle, and marks it as no longer wanted.</summary>
    public void Estimate(NodeValues nodes, ProductRule rule, double tolerance, Span<bool> wanted, Span<double> estimates)
    {
        Span<bool> open = stackalloc bool[wanted.Length];
        Array.Clear(terms);
        for (int row = 0; row < decisions.Length; row++)
        {
            open[row] = wanted[row] && places[row].Length > 0 && nodes.Grid.IsAccurate;
            foreach (int place in places[row])
                open[row] = open[row] && (terms[place] ??= nodes.Terms(moments[place])) is not null;
        }

        if (weights.Length < Lanes512.Count * nodes.Grid.Count)
            weights = new double[2 * Lanes512.Count * nodes.Grid.Count];
        for (int refinement = HyperRule.FirstPair(tolerance); refinement < HyperRule.Pairs && open.Contains(true); refinement++)
        {
            if (Lane.Has512)
                Apply<Lanes512>(nodes.Grid, rule.Pair(refinement), tolerance, open, wanted, estimates);
            else
                Apply<Lanes>(nodes.Grid, rule.Pair(refinement), tolerance, open, wanted, estimates);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply<T>(Grid grid, ProductPair pair, double tolerance, Span<bool> open, Span<bool> wanted, Span<double> estimates)
        where T : struct, IReal<T>
    {
        kernels ??= Array.ConvertAll(decisions, static decision => (object)decision.Loss.Model.Kernel<T>());
        Span<T> store = Lane.Vectors<T>(results.AsSpan());
        int count = moments.Length, rows = decisions.Length;
        Span<T> values = store[..count], logs = store.Slice(count, count);
        Span<T> ownValues = store.Slice(2 * count, count), ownLogs = store.Slice(3 * count, count), totals =
            store.Slice(4 * count, 3 * rows);
        totals.Clear();
        for (int v = 0; v * T.Count < pair.Count; v++)
        {
            T shape = Lane.Vectors<T>(pair.Constants[0].AsSpan())[v], rate = Lane.Vectors<T>(pair.Constants[1].AsSpan())[v];
            T weight = Lane.Vectors<T>(pair.Weights.AsSpan())[v], difference = Lane.Vectors<T>(pair.Differences.AsSpan())[v];
            FindMoments(grid, shape - grid.BuiltFor.A, grid.BuiltFor.B - rate, values, logs);
            for (int row = 0; row < rows; row++)
            {
                int[] own = places[row];
                if (!open[row])
                    continue;
                T poison = 0;
                for (int i = 0; i < own.Length; i++)
                {
                    (ownValues[i], ownLogs[i]) = (values[own[i]], logs[own[i]]);
                    poison += 0 * logs[own[i]];
                }

                decisions[row].Balance(ownValues, ownLogs);
                T estimate = poison
                    + ((LossKernel<T>)kernels[row]).Rule(ownValues[..own.Length], ownLogs[..own.Length], decisions[row].Loss.Constants);
                totals[3 * row] += weight * estimate;
                totals[3 * row + 1] += difference * estimate;
                totals[3 * row + 2] += weight * T.Abs(estimate);
            }
        }

        for (int row = 0; row < rows; row++)
        {
            double error = Math.Abs(T.Sum(totals[3 * row + 1]));
            bool settled = open[row] && error <= tolerance * T.Sum(totals[3 * row + 2]);
            if (settled)
                (estimates[row], wanted[row]) = (T.Sum(totals[3 * row]), false);
            open[row] &= !settled && double.IsFinite(error);
        }
    }

    /// <summary>The moments under the posterior times θ^shape · e^(gain · θ); NaN in lanes where the nodes do not serve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindMoments<T>(Grid grid, T shape, T gain, Span<T> values, Span<T> logs) where T : struct, IReal<T>
    {
        Span<T> tilted = Lane.Vectors<T>(weights.AsSpan())[..grid.Count];
        (T total, T alternating) = Reweight(grid, shape, gain, tilted);
        T share = 1 / total, tolerance = grid.Tolerance;
        T serves = T.Abs(alternating) * share <= tolerance;
        for (int m = 0; m < terms.Length; m++)
        {
            if (terms[m] is not { } column)
                continue;
            ReadOnlySpan<double> f = column.Terms;
            (T sum, T difference) = Sums<T>(tilted, f);
            T mean = sum * share, size = T.Abs(mean);
            T edges = tilted[0] * T.Abs(f[0] - mean) + tilted[^1] * T.Abs(f[^1] - mean);
            T error = (T.Abs(difference - mean * alternating) + grid.EdgeFactor * edges) * share + 1e-13 * size;
            T scale = column.Offset == 0 ? size : T.Min(1 + mean, Math.Abs(column.Centre) + size);
            (values[m], logs[m]) = column.From(T.Choose(serves & error <= tolerance * scale, mean, double.NaN));
        }
    }

    /// <summary>Writes the weights, and returns their sum and the even ones less the odd ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (T Sum, T Difference) Reweight<T>(Grid grid, T shape, T gain, Span<T> tilted) where T : struct, IReal<T>
    {
        ReadOnlySpan<double> built = grid.BuiltLogWeights, logOpen = grid.Open[0].LogPhi, open = grid.Open[0].Phi;
        T total = 0, alternating = 0;
        for (int k = tilted.Length - 1; k >= 0; k--)
        {
            T weight = tilted[k] = T.Exp(T.MultiplyAdd(shape, logOpen[k], T.MultiplyAdd(gain, open[k], built[k])));
            (total, alternating) = (total + weight, weight - alternating);
        }

        return (total, alternating);
    }

    /// <summary>The sum of the weighted terms, and the even ones less the odd ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (T Sum, T Difference) Sums<T>(ReadOnlySpan<T> tilted, ReadOnlySpan<double> f) where T : struct, IReal<T>
    {
        T even = f.Length % 2 == 1 ? tilted[^1] * f[^1] : 0, odd = 0;
        for (int k = 1; k < f.Length; k += 2)
            (even, odd) = (T.MultiplyAdd(tilted[k - 1], f[k - 1], even), T.MultiplyAdd(tilted[k], f[k], odd));
        return (even + odd, even - odd);
    }
}
