using EBayes.Quadrature;

namespace EBayes.Hyperpriors;

/// <summary>Averages over four constants by an adaptive sparse grid of their Gauss rules. It serves one thread.</summary>
/// <remarks>
/// An index gives a level to each constant, and so a product rule. The average is the sum of the mixed differences between neighbouring
/// products. The index with the greatest difference is refined first, and those not yet refined make up the error. A Bayes estimate
/// is nearly a sum of functions of one or two constants each, so a few hundred nodes do the work of a full product's ten thousand.
/// </remarks>
internal sealed class SparseRule(HyperRule[] rules)
{
    private const int Dimensions = 4, Bits = 4, MostIndices = 600;

    private readonly GaussRule?[,] gauss = new GaussRule[Dimensions, Sizes.Length];

    /// <summary>Where each index's product rule has its result in <see cref="products"/>.</summary>
    private readonly Dictionary<int, int> places = [];
    private readonly List<(int Index, double Error)> open = [];
    private readonly HashSet<int> refined = [];
    private double[] products = [], difference = [];

    /// <summary>Several functions of the constants.</summary>
    public interface IVector
    {
        /// <summary>Adds their weighted values; false if they have none.</summary>
        bool TryAdd(in PriorConstants constants, double weight, Span<double> sums);
    }

    private static ReadOnlySpan<int> Sizes => [1, 2, 3, 4, 6, 9, 13, 20];

    /// <summary>As <see cref="HyperRule.Average"/>.</summary>
    public double Average<F>(F f, double tolerance, double floor) where F : struct, IConstantsFunction
    {
        (One<F> one, double average) = (new(f), 0);
        return TryAverage(ref one, new(ref average), tolerance, floor) ? average : double.IsInfinity(one.Last) ? one.Last : double.NaN;
    }

    /// <summary>Writes the averages, with a tolerance on the sum of their errors. False if it cannot be met.</summary>
    public bool TryAverage<F>(ref F f, Span<double> averages, double tolerance, double floor = 0) where F : struct, IVector
    {
        places.Clear();
        open.Clear();
        refined.Clear();
        averages.Clear();
        if (!TryOpen(ref f, 0, averages))
            return false;

        for (double beyond = 0; places.Count < MostIndices;)
        {
            // One difference may be small by chance, so the first two levels are always refined.
            (double error, double allowed, int worst) = (beyond, tolerance * (Size(averages) + floor), 0);
            for (int i = 0; i < open.Count; i++)
                (error, worst) = (error + open[i].Error, Urgency(open[i]) > Urgency(open[worst]) ? i : worst);
            if (open.Count == 0 || beyond > allowed || (error <= allowed && double.IsFinite(Urgency(open[worst]))))
                return error <= allowed;

            (int index, double own) = open[worst];
            open.RemoveAt(worst);
            refined.Add(index);
            for (int d = 0; d < Dimensions; d++)
            {
                if (Level(index, d) == Sizes.Length - 1)
                    beyond += own;
                else if (!rules[d].IsFixed && IsReady(index + Unit(d)) && !TryOpen(ref f, index + Unit(d), averages))
                    return false;
            }
        }

        return false;
    }

    private static int Unit(int dimension) => 1 << (Bits * dimension);

    private static int Level(int index, int dimension) => index / Unit(dimension) % Unit(1);

    private static double Urgency((int Index, double Error) each) =>
        Level(each.Index, 0) + Level(each.Index, 1) + Level(each.Index, 2) + Level(each.Index, 3) < 2
            ? double.PositiveInfinity : each.Error;

    private static double Size(ReadOnlySpan<double> values)
    {
        double size = 0;
        foreach (double value in values)
            size += Math.Abs(value);
        return size;
    }

    private bool IsReady(int index)
    {
        for (int d = 0; d < Dimensions; d++)
        {
            if (Level(index, d) > 0 && !refined.Contains(index - Unit(d)))
                return false;
        }

        return true;
    }

    private GaussRule Rule(int index, int dimension) =>
        gauss[dimension, Level(index, dimension)] ??= rules[dimension].Gauss(Sizes[Level(index, dimension)]);

    /// <summary>Applies an index's product rule, and adds its mixed difference to the averages.</summary>
    private bool TryOpen<F>(ref F f, int index, Span<double> averages) where F : struct, IVector
    {
        int length = averages.Length, place = places[index] = places.Count * length;
        if (products.Length < place + length)
            Array.Resize(ref products, 2 * (place + length));
        if (difference.Length < length)
            difference = new double[2 * length];
        if (!TryApply(ref f, index, products.AsSpan(place, length)))
            return false;

        Span<double> sum = difference.AsSpan(0, length);
        sum.Clear();
        for (int lowered = 0; lowered < 1 << Dimensions; lowered++)
        {
            (int other, int sign) = (index, 1);
            for (int d = 0; d < Dimensions; d++)
                (other, sign) = (lowered >> d & 1) == 0 ? (other, sign) : (other - Unit(d), Level(index, d) > 0 ? -sign : 0);
            for (int i = 0, start = sign == 0 ? 0 : places[other]; i < length && sign != 0; i++)
                sum[i] += sign * products[start + i];
        }

        for (int i = 0; i < length; i++)
            averages[i] += sum[i];
        open.Add((index, Size(sum)));
        return true;
    }

    private bool TryApply<F>(ref F f, int index, Span<double> sums) where F : struct, IVector
    {
        Span<double> constants = stackalloc double[Dimensions];
        sums.Clear();
        for (int node = 0; ; node++)
        {
            (int rest, double weight) = (node, 1);
            for (int d = 0; d < Dimensions; d++)
            {
                GaussRule rule = Rule(index, d);
                (rest, int at) = Math.DivRem(rest, rule.Nodes.Length);
                (constants[d], weight) = (rule.Nodes[at], weight * rule.Weights[at]);
            }

            if (rest > 0 || !f.TryAdd(PriorConstants.Of(constants), weight, sums))
                return rest > 0;
        }
    }

    private struct One<F>(F f) : IVector where F : struct, IConstantsFunction
    {
        public double Last { get; private set; }

        public bool TryAdd(in PriorConstants constants, double weight, Span<double> sums)
        {
            Last = f.At(constants);
            sums[0] += weight * Last;
            return double.IsFinite(Last);
        }
    }
}
