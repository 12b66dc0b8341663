using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;

namespace EBayes.Structured;

/// <summary>Sums the terms of a block of rows, with their derivatives in the model's parameters.</summary>
internal abstract class RowPass
{
    public abstract void Add(RowBlock block, int order, ReadOnlySpan<double> point, Span<double> sums);
}

/// <summary>The pass with a row in each lane, to the second order.</summary>
/// <remarks>
/// The kernel gives each row's derivatives in its own parameters, and the chain rule follows. Entries whose parameter is the same in all
/// rows are summed in vectors. Those of a factor go lane by lane to their levels, so that its cost does not grow with their number.
/// </remarks>
internal sealed class RowPass<T> : RowPass where T : struct, IReal<T>
{
    /// <summary>Vectors summed before they join the total, so that rounding does not build up over millions of rows.</summary>
    private const int Stretch = 512;

    private readonly Placement placement;
    private readonly Kernels kernels;
    private readonly DerivativeLayout whole;
    private readonly int[] fixedIndices;

    /// <summary>The entries whose parameter is the same unknown in all rows, and then those whose parameter varies.</summary>
    private readonly int[] entries;
    private readonly int fixedCount;

    /// <summary>For each pair of those entries, the place of their second derivative in a row's jet.</summary>
    private readonly int[] places;
    private readonly T[] locals, values, jet, slopes, curvatures;

    public RowPass(StructuredModel model, Placement placement, Kernels kernels)
    {
        (this.placement, this.kernels, whole) = (placement, kernels, model.Layout);
        placement.Set(pattern: 0);
        fixedIndices = [.. placement.Indices];
        IEnumerable<int> all = Enumerable.Range(0, fixedIndices.Length);
        int[] unknown = [.. all.Where(entry => placement.IsFixed(entry) && double.IsNaN(model.Known[fixedIndices[entry]]))];
        (entries, fixedCount) = ([.. unknown, .. all.Where(entry => !placement.IsFixed(entry))], unknown.Length);
        places = [.. entries.SelectMany((a, i) =>
            entries.Take(i + 1).Select(b => placement.Layout.Second(placement.Locals[a], placement.Locals[b])))];
        (locals, values, jet) = (new T[placement.Links.Length], new T[fixedIndices.Length], new T[placement.Layout.Length(2)]);
        (slopes, curvatures) = (new T[fixedCount], new T[fixedCount * (fixedCount + 1) / 2]);
    }

    /// <summary>Adds the terms of one vector of rows, in their own parameters. A known cause's interval is not among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTerms(Kernels kernels, RowBlock block, int vector, int order, ReadOnlySpan<T> locals, Span<T> jet)
    {
        ReadOnlySpan<T> time = Vectors(block.Times).Slice(vector, 1), weight = Vectors(block.Weights).Slice(vector, 1);
        if (block.Kind == RowKind.Interval)
            IntervalTerm.Add(kernels, order, time[0], Vectors(block.Uppers)[vector], weight[0], locals, jet);
        else if (block.Cause >= 0)
            ((SeriesKernel<T>)kernels.Get<T>()).AddLogFailure(block.Cause, order, time, weight, locals, jet);
        else
            kernels.Add((Term)block.Kind, order, time, weight, locals, jet);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(RowBlock block, int order, ReadOnlySpan<double> point, Span<double> sums)
    {
        Span<T> own = jet.AsSpan(0, placement.Layout.Length(order));
        for (int start = 0, vectors = (block.Count + T.Count - 1) / T.Count; start < vectors; start += Stretch)
        {
            T total = 0;
            for (int vector = start; vector < Math.Min(start + Stretch, vectors); vector++)
            {
                Place(block, vector, point);
                own.Clear();
                AddTerms(kernels, block, vector, order, locals, own);
                total += own[0];
                placement.ToLinks<T>(order, locals, own);
                if (order > 0)
                    AddFixed(order);
                if (order > 0 && fixedCount < entries.Length)
                    AddVarying(block, vector * T.Count, order, sums);
            }

            sums[0] += T.Sum(total);
            Collect(order, sums);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<T> Vectors(double[] array) => Lane.Vectors<T>(new ReadOnlySpan<double>(array));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(RowBlock block, int vector, ReadOnlySpan<double> point)
    {
        for (int local = 0; local < locals.Length; local++)
            locals[local] = block.Covariates[local] is { } covariate ? Vectors(covariate)[vector] : 0;
        for (int entry = 0; entry < values.Length; entry++)
        {
            T coefficient = point[fixedIndices[entry]];
            if (block.Indices[entry] is { } indices)
            {
                for (int lane = 0; lane < T.Count; lane++)
                    Lane.At(ref coefficient, lane) = point[indices[vector * T.Count + lane]];
            }

            values[entry] = block.Values[entry] is { } column ? Vectors(column)[vector] : 1;
            locals[placement.Locals[entry]] += coefficient * values[entry];
        }

        for (int local = 0; local < locals.Length; local++)
            locals[local] = placement.Links[local].FromFree(locals[local]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFixed(int order)
    {
        for (int a = 0, pair = 0; a < fixedCount; a++)
        {
            T value = values[entries[a]];
            slopes[a] = T.MultiplyAdd(value, jet[DerivativeLayout.First(placement.Locals[entries[a]])], slopes[a]);
            for (int b = 0; b <= a && order > 1; b++, pair++)
                curvatures[pair] = T.MultiplyAdd(value * values[entries[b]], jet[places[pair]], curvatures[pair]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddVarying(RowBlock block, int row, int order, Span<double> sums)
    {
        for (int a = fixedCount, pair = curvatures.Length; a < entries.Length; a++)
        {
            ReadOnlySpan<int> indices = block.Indices[entries[a]].AsSpan(row, T.Count);
            T value = values[entries[a]], term = value * jet[DerivativeLayout.First(placement.Locals[entries[a]])];
            for (int lane = 0; lane < T.Count; lane++)
                sums[DerivativeLayout.First(indices[lane])] += Lane.At(ref term, lane);
            for (int b = 0; b <= a && order > 1; b++, pair++)
            {
                (int[]? others, int other) = (block.Indices[entries[b]], fixedIndices[entries[b]]);
                term = value * values[entries[b]] * jet[places[pair]];
                for (int lane = 0; lane < T.Count; lane++)
                    AddSecond(indices[lane], others?[row + lane] ?? other, a != b, Lane.At(ref term, lane), sums);
            }
        }
    }

    private void Collect(int order, Span<double> sums)
    {
        for (int a = 0, pair = 0; a < fixedCount && order > 0; a++)
        {
            sums[DerivativeLayout.First(fixedIndices[entries[a]])] += T.Sum(slopes[a]);
            slopes[a] = 0;
            for (int b = 0; b <= a && order > 1; b++, pair++)
            {
                AddSecond(fixedIndices[entries[a]], fixedIndices[entries[b]], a != b, T.Sum(curvatures[pair]), sums);
                curvatures[pair] = 0;
            }
        }
    }

    /// <summary>Two entries that share a parameter meet in both orders.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddSecond(int i, int j, bool isTwoEntries, double term, Span<double> sums) =>
        sums[whole.Second(i, j)] += isTwoEntries && i == j ? 2 * term : term;
}
