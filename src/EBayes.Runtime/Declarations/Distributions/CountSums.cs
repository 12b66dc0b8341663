using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Functions;

namespace EBayes.Distributions;

/// <summary>The tails, quantiles and mean of a distribution of counts at one point, as sums of its chances.</summary>
/// <remarks>
/// A sum runs outward from its largest terms. Where they change slowly it takes a block of counts at a time, by the Gauss rule for
/// sums, so its cost hardly grows with the counts. That rule reads the formula between whole numbers.
/// </remarks>
internal readonly ref struct CountSums(DistributionModel model, ReadOnlySpan<double> parameters)
{
    /// <summary>Counts below this are taken one by one and none is skipped, so that a formula may have a kink or a gap there.</summary>
    private const int Near = 64;

    private const int LeastBlock = 16, MostBlocks = 20_000;

    /// <summary>Beyond this, doubles cannot tell a count from the next.</summary>
    private const double Largest = 9e15;

    private readonly DistributionKernel<Scalar> kernel = model.Kernel<Scalar>();
    private readonly ReadOnlySpan<Scalar> point = Lane.Vectors<Scalar>(parameters);
    private readonly DerivativeLayout layout = new(parameters.Length);
    private readonly double last = model.Support.Upper(parameters);

    /// <summary>Writes the jet of the logarithm of a tail at any x.</summary>
    public void LogTail(Tail tail, int order, double x, Span<double> jet)
    {
        double k = Math.Floor(x);
        if (!(k >= 0 && k < last))
        {
            jet.Clear();
            jet[0] = double.IsNaN(k) ? k : tail == Tail.Survival == k < 0 ? 0 : double.NegativeInfinity;
            return;
        }

        Tail summed = k < Near || LogMass(k) < LogMass(k + 1) ? Tail.Cdf : Tail.Survival;
        Sum(summed, k, order, isWeighted: false, jet);

        // A tail near 1 leaves the other few digits. That is summed too, and kept unless it has missed a mode.
        if (jet[0] > -0.01)
        {
            Span<double> other = stackalloc double[jet.Length];
            Sum(summed.Other(), k, order, isWeighted: false, other);
            if (Math.Abs(Math.Exp(jet[0]) + Math.Exp(other[0]) - 1) < 1e-11 + 1e-14 * k)
            {
                other.CopyTo(jet);
                summed = summed.Other();
            }
        }

        jet[0] = Math.Min(jet[0], 0);
        if (summed == tail)
            return;
        double odds = 1 / Numerics.ExpM1(0 - jet[0]);
        if (odds == 0)
            jet.Clear();
        else
            Compose(jet, LogSpace.Complement(jet[0]), -odds, -odds * (1 + odds), -odds * (1 + odds) * (1 + 2 * odds));
    }

    /// <summary>The least count at which −ln S reaches the given value, or falls short of it by rounding alone.</summary>
    public double Quantile(double cumulativeHazard)
    {
        if (cumulativeHazard is not (> 0 and < double.PositiveInfinity))
            return cumulativeHazard > 0 ? last : cumulativeHazard == 0 ? 0 : double.NaN;
        (double below, double above, double log) = (-1, last, 0);
        while (above - below > 1 && below < Largest)
        {
            double k = double.IsFinite(above) ? Math.Floor(below / 2 + above / 2) : 4 * below + 4;
            LogTail(Tail.Survival, 0, k, new Span<double>(ref log));
            if (double.IsNaN(log))
                return log;
            (below, above) = -log >= cumulativeHazard * (1 - 1e-13) ? (below, k) : (k, above);
        }

        return above;
    }

    /// <summary>Writes the jet of the mean.</summary>
    public void Mean(int order, Span<double> jet)
    {
        double middle = Math.Min(Math.Max(Quantile(Math.Log(2)), Near), last);
        Span<double> above = stackalloc double[jet.Length];
        Sum(Tail.Cdf, middle, order, isWeighted: true, jet);
        Sum(Tail.Survival, middle, order, isWeighted: true, above);
        Exponentiate(jet, 0);
        Exponentiate(above, 0);
        Jet.Add(jet, 1, above);
    }

    /// <summary>The logarithm of the sum of the chances in a tail, each times its count if weighted. It is ∞ if the sum diverges.</summary>
    private void Sum(Tail tail, double from, int order, bool isWeighted, Span<double> sum)
    {
        (int direction, double k) = tail == Tail.Cdf ? (-1, from) : (1, from + 1);
        (double unit, double size, double before) = (-double.MaxValue, 1, double.NegativeInfinity);
        Span<double> term = stackalloc double[sum.Length], nodes = stackalloc double[5], weights = stackalloc double[5];
        sum.Clear();
        for (int block = 0; k >= 0 && k <= last; block++, k += direction * size)
        {
            size = k < Near ? 1 : BlockSize(k, direction, Math.Max(2 * size, LeastBlock));
            if (block == MostBlocks || k > 1e300 || k + size == k)
            {
                sum.Fill(k > 1e300 ? double.PositiveInfinity : double.NaN);
                return;
            }

            (double added, int count) = (0, Rule(size, nodes, weights));
            for (int i = 0; i < count; i++)
            {
                double at = k + direction * nodes[i];
                term.Clear();
                kernel.AddLogDensity(order, [at], [1], point, Lane.Vectors<Scalar>(term));
                term[0] += Math.Log(weights[i] * (isWeighted ? at : 1));
                if (term[0] > unit)
                {
                    double shrink = Math.Exp(unit - term[0]);
                    foreach (ref double entry in sum)
                        entry *= shrink;
                    (unit, added, before) = (term[0], added * shrink, before * shrink);
                }

                Exponentiate(term, unit);
                Jet.Add(sum, 1, term);
                added += term[0];
            }

            // The rest is at most about this block's share, times the number of such blocks that would double the count.
            bool isSpent = k >= Near && added / size <= before && added * k / size <= 1e-17 * sum[0];
            if (isSpent && direction > 0)
                break;
            (k, size, before) = isSpent ? (Near, 1, 0) : (k, size, added / size);
        }

        double total = sum[0];
        if (total > 0)
        {
            foreach (ref double entry in sum)
                entry /= total;
            Compose(sum, 0, 1, -1, 2);
        }

        sum[0] = unit + Math.Log(total);
    }

    /// <summary>The most counts from k on, up to a limit, over which ln f is nearly a line that changes by 1 at most; or else 1.</summary>
    private double BlockSize(double k, int direction, double most)
    {
        double here = LogMass(k);
        for (double size = most; size >= LeastBlock; size /= 2)
        {
            if (4 * size > Math.Min(k, last - k))
                continue;
            (double middle, double end) = (LogMass(k + direction * size / 2), LogMass(k + direction * size));
            if (Math.Abs(end - here) <= 1 && Math.Abs(here - 2 * middle + end) <= 0.05)
                return size;
        }

        return 1;
    }

    /// <summary>Writes the rule for a sum over 0, 1, …, size − 1 that is exact to degree 9, and returns its number of nodes.</summary>
    /// <remarks>The nodes are the zeros of the fifth polynomial that is orthogonal over those counts, with the recurrence β.</remarks>
    private static int Rule(double size, Span<double> nodes, Span<double> weights)
    {
        (nodes[0], weights[0]) = (0, 1);
        if (size == 1)
            return 1;
        double Beta(int j) => j * j * (1 - j * j / size / size) / (4 * (4 * j * j - 1));
        double half = (Beta(1) + Beta(2) + Beta(3) + Beta(4)) / 2;
        double gap = Math.Sqrt(half * half - Beta(1) * Beta(3) - Beta(1) * Beta(4) - Beta(2) * Beta(4));
        for (int i = 0; i < 5; i++)
        {
            double x = Math.Sign(i - 2) * Math.Sqrt(i % 2 == 1 ? half - gap : half + gap);
            (double earlier, double value, double norm, double squares) = (0, 1, 1, 1);
            for (int j = 1; j < 5; j++)
            {
                (earlier, value, norm) = (value, x * value - Beta(j - 1) * earlier, norm * Beta(j));
                squares += value * value / norm;
            }

            (nodes[i], weights[i]) = ((size - 1) / 2 + size * x, size / squares);
        }

        return 5;
    }

    private double LogMass(double k) => kernel.LogDensity(k, point).Value;

    /// <summary>Replaces the jet of u by that of e^(u − unit).</summary>
    private void Exponentiate(Span<double> jet, double unit)
    {
        double value = Math.Exp(jet[0] - unit);
        if (value == 0)
            jet.Clear();
        else
            Compose(jet, value, value, value, value);
    }

    private void Compose(Span<double> jet, double value, double first, double second, double third) =>
        Jet.Compose<Scalar>(layout, Lane.Vectors<Scalar>(jet), value, first, second, third);
}
