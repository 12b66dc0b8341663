using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;

namespace EBayes.Likelihoods;

/// <summary>g(x) or ln |g′(x)| of an exponential form, and c or g(x) of a density form.</summary>
internal enum FormSum
{
    Term,
    LogTermDerivative,
    DensityCount,
    DensityTerm,
}

/// <summary>Sums over a sample at one vector width, with an observation in each lane.</summary>
internal abstract class Pass
{
    public static Pass Widest(Kernels kernels) => Lane.Has512 ? new Pass<Lanes512>(kernels) : new Pass<Lanes>(kernels);

    /// <summary>Adds one term, summed over a list, with its derivatives.</summary>
    public abstract void Add(Term term, int order, WeightedTimes list, ReadOnlySpan<double> parameters, Span<double> sums);

    public abstract void AddIntervals(int order, ReadOnlySpan<Observation> intervals, ReadOnlySpan<double> parameters, Span<double> sums);

    /// <summary>The weighted sum of one of a form's functions, to the last digit.</summary>
    public abstract double SumForm(int form, FormSum summand, WeightedTimes list, ReadOnlySpan<double> parameters);
}

/// <inheritdoc/>
internal sealed class Pass<T>(Kernels kernels) : Pass where T : struct, IReal<T>
{
    /// <summary>Vectors summed before they join the total, so that rounding does not build up over millions of rows.</summary>
    private const int Block = 512;

    private readonly T[] point = new T[kernels.Layout.Parameters];
    private readonly T[] partial = new T[kernels.Layout.Length(3)];

    public override void Add(Term term, int order, WeightedTimes list, ReadOnlySpan<double> parameters, Span<double> sums)
    {
        Spread(parameters);
        View(list, out ReadOnlySpan<T> times, out ReadOnlySpan<T> weights);
        Span<T> block = partial.AsSpan(0, kernels.Layout.Length(order));
        for (int start = 0; start < times.Length; start += Block)
        {
            int length = Math.Min(Block, times.Length - start);
            kernels.Add<T>(term, order, times.Slice(start, length), weights.Slice(start, length), point, block);
            Collect(block, sums);
        }
    }

    public override void AddIntervals(int order, ReadOnlySpan<Observation> intervals, ReadOnlySpan<double> parameters, Span<double> sums)
    {
        Spread(parameters);
        Span<T> block = partial.AsSpan(0, kernels.Layout.Length(order));
        T lower = 0, upper = 0, weight = 0;
        for (int start = 0; start < intervals.Length; start += T.Count)
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                Observation interval = intervals[Math.Min(start + lane, intervals.Length - 1)];
                Lane.At(ref lower, lane) = interval.Lower;
                Lane.At(ref upper, lane) = interval.Upper;
                Lane.At(ref weight, lane) = start + lane < intervals.Length ? interval.Count : 0;
            }

            IntervalTerm.Add<T>(kernels, order, lower, upper, weight, point, block);
            if (start % Block == 0)
                Collect(block, sums);
        }

        Collect(block, sums);
    }

    public override double SumForm(int form, FormSum summand, WeightedTimes list, ReadOnlySpan<double> parameters)
    {
        Spread(parameters);
        View(list, out ReadOnlySpan<T> times, out ReadOnlySpan<T> weights);
        DistributionKernel<T> whole = kernels.Get<T>();
        FormKernel<T>? kernel = summand <= FormSum.LogTermDerivative ? whole.Form(form) : null;
        T sum = 0, lost = 0;
        for (int i = 0; i < times.Length; i++)
        {
            T term = weights[i] * (kernel is null ? whole.DensityFormTerm(form, summand == FormSum.DensityCount, times[i], point)
                : summand == FormSum.Term ? kernel.Term(times[i], point)
                : kernel.LogTermDerivative(times[i], point));

            // Knuth's two-sum recovers what each addition rounds away.
            T next = sum + term;
            T taken = next - sum;
            lost += sum - (next - taken) + (term - taken);
            sum = next;
        }

        return T.Sum(sum) + T.Sum(lost);
    }

    private static void View(WeightedTimes list, out ReadOnlySpan<T> times, out ReadOnlySpan<T> weights)
    {
        int length = (list.Count + T.Count - 1) / T.Count;
        list.Padded(out ReadOnlySpan<double> paddedTimes, out ReadOnlySpan<double> paddedWeights);
        times = Lane.Vectors<T>(paddedTimes)[..length];
        weights = Lane.Vectors<T>(paddedWeights)[..length];
    }

    private static void Collect(Span<T> block, Span<double> sums)
    {
        for (int i = 0; i < block.Length; i++)
        {
            sums[i] += T.Sum(block[i]);
            block[i] = 0;
        }
    }

    private void Spread(ReadOnlySpan<double> parameters)
    {
        for (int i = 0; i < point.Length; i++)
            point[i] = parameters[i];
    }
}
