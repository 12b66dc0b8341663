using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Functions;
using EBayes.Likelihoods;

namespace EBayes.Structured;

/// <summary>The formulas of the first of several independent lives: S = Π Sₖ, and the hazard is Σ hₖ.</summary>
internal sealed class SeriesKernel<T>(DistributionModel each, int lives) : DistributionKernel<T> where T : struct, IReal<T>
{
    private readonly Kernels kernels = new(each);
    private readonly int size = each.Parameters.Count;
    private readonly DerivativeLayout layout = new(lives * each.Parameters.Count);

    /// <summary>The formulas of any one of the lives.</summary>
    public DistributionKernel<T> Each => kernels.Get<T>();

    public ReadOnlySpan<T> Of(int life, ReadOnlySpan<T> parameters) => parameters.Slice(life * size, size);

    public override T LogSurvival(T x, ReadOnlySpan<T> parameters) => LogOthersSurvive(-1, x, parameters);

    /// <summary>ln of the chance that every life but one outlasts x.</summary>
    public T LogOthersSurvive(int life, T x, ReadOnlySpan<T> parameters)
    {
        T sum = 0;
        for (int k = 0; k < lives; k++)
            sum += k == life ? 0 : Each.LogSurvival(x, Of(k, parameters));
        return sum;
    }

    public override T LogCdf(T x, ReadOnlySpan<T> parameters) => LogSpace.Complement(LogSurvival(x, parameters));

    public override T LogDensity(T x, ReadOnlySpan<T> parameters) => Tails.OrLogZero(LogHazard(x, parameters) + LogSurvival(x, parameters));

    public override T LogHazard(T x, ReadOnlySpan<T> parameters)
    {
        T sum = Each.LogHazard(x, Of(0, parameters));
        for (int k = 1; k < lives; k++)
            sum = Real.LogAddExp(sum, Each.LogHazard(x, Of(k, parameters)));
        return sum;
    }

    public override void LogHazardDerivatives(T x, ReadOnlySpan<T> parameters, Span<T> jet) => WriteLogHazard(2, x, parameters, jet);

    public override T LogNeverFailing(ReadOnlySpan<T> parameters)
    {
        T sum = 0;
        for (int k = 0; k < lives; k++)
            sum += Each.LogNeverFailing(Of(k, parameters));
        return sum;
    }

    public override T Quantile(T cumulativeHazard, ReadOnlySpan<T> parameters) =>
        NumericalQuantile.Solve(this, new(each.Support.Domain), cumulativeHazard, parameters);

    public override void AddLogDensity(int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums)
    {
        AddLogSurvival(order, times, weights, parameters, sums);
        Span<T> jet = Lane.Vectors<T>(stackalloc double[layout.Length(order) * T.Count]);
        for (int i = 0; i < times.Length; i++)
        {
            WriteLogHazard(order, times[i], parameters, jet);
            AddWeighted(weights[i], jet, sums);
        }
    }

    public override void AddLogSurvival(
        int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        AddLogFailure(-1, order, times, weights, parameters, sums);

    public override void AddLogCdf(int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums)
    {
        int length = kernels.Layout.Length(order);
        Span<T> store = Lane.Vectors<T>(stackalloc double[(2 * length + layout.Length(order)) * T.Count]);
        Span<T> direct = store[..length], near = store.Slice(length, length), jet = store[(2 * length)..];
        for (int i = 0; i < times.Length; i++)
        {
            store.Clear();
            for (int k = 0; k < lives; k++)
            {
                // The formula for ln S may have only a small absolute error, so near 0 it is taken from ln F.
                store[..(2 * length)].Clear();
                kernels.Add<T>(Term.Survival, order, [times[i]], [1], Of(k, parameters), direct);
                kernels.Add<T>(Term.Cdf, order, [times[i]], [1], Of(k, parameters), near);
                T isNear = near[0] < -3, isPossible = near[0] > -700;
                Complement(kernels.Layout, near);
                for (int at = 0; at < length; at++)
                    direct[at] = T.Choose(isNear, near[at] & isPossible, direct[at]);
                Embed(k, order, direct, jet);
            }

            Complement(layout, jet);
            AddWeighted(weights[i], jet, sums);
        }
    }

    public override void AddLogDensityGradient(ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        AddLogDensity(1, times, weights, parameters, sums);

    public override void AddLogSurvivalGradient(ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        AddLogSurvival(1, times, weights, parameters, sums);

    public override void AddLogCdfGradient(ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        AddLogCdf(1, times, weights, parameters, sums);

    /// <summary>Adds ln f of one life, unless that is −1, and ln S of the others.</summary>
    public void AddLogFailure(int life, int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums)
    {
        Span<T> jet = Lane.Vectors<T>(stackalloc double[kernels.Layout.Length(order) * T.Count]);
        for (int k = 0; k < lives; k++)
        {
            jet.Clear();
            kernels.Add(k == life ? Term.Density : Term.Survival, order, times, weights, Of(k, parameters), jet);
            Embed(k, order, jet, sums);
        }
    }

    /// <summary>Replaces the jet of u by that of ln(1 − e^u).</summary>
    private static void Complement(DerivativeLayout layout, Span<T> jet)
    {
        T odds = 1 / T.ExpM1(-jet[0]), counts = odds > 0, value = LogSpace.Complement(jet[0]);
        Jet.Compose(layout, jet, 0, -odds, -odds * (1 + odds), -odds * (1 + odds) * (1 + 2 * odds));
        foreach (ref T entry in jet)
            entry &= counts;
        jet[0] = value;
    }

    private static void AddWeighted(T weight, ReadOnlySpan<T> jet, Span<T> sums)
    {
        for (int at = 0; at < jet.Length; at++)
            sums[at] += Tails.Weigh(weight, jet[at]);
    }

    private void WriteLogHazard(int order, T x, ReadOnlySpan<T> parameters, Span<T> jet)
    {
        T total = LogHazard(x, parameters);
        Span<T> one = Lane.Vectors<T>(stackalloc double[kernels.Layout.Length(order) * T.Count]);
        jet.Clear();
        for (int k = 0; k < lives; k++)
        {
            one.Clear();
            kernels.Add<T>(Term.Density, order, [x], [1], Of(k, parameters), one);
            kernels.Add<T>(Term.Survival, order, [x], [-1], Of(k, parameters), one);
            T share = T.Exp(Each.LogHazard(x, Of(k, parameters)) - total);
            Jet.Compose(kernels.Layout, one, share, share, share, share);
            foreach (ref T entry in one)
                entry &= share > 0;
            Embed(k, order, one, jet);
        }

        Jet.Compose(layout, jet, total, 1, -1, 2);
    }

    /// <summary>Adds a jet in one life's parameters to one in all of them.</summary>
    private void Embed(int life, int order, ReadOnlySpan<T> jet, Span<T> sums)
    {
        (int first, DerivativeLayout own) = (life * size, kernels.Layout);
        sums[0] += jet[0];
        for (int i = 0; i < size && order > 0; i++)
        {
            sums[DerivativeLayout.First(first + i)] += jet[DerivativeLayout.First(i)];
            for (int j = 0; j <= i && order > 1; j++)
            {
                sums[layout.Second(first + i, first + j)] += jet[own.Second(i, j)];
                for (int k = 0; k <= j && order > 2; k++)
                    sums[layout.Third(first + i, first + j, first + k)] += jet[own.Third(i, j, k)];
            }
        }
    }
}
