namespace EBayes.Nonparametric;

/// <summary>Some units that failed in one of the cells from First up to, but not including, End.</summary>
/// <remarks>Negative units could have been seen only had they failed in those cells, so their term is divided by that chance.</remarks>
internal readonly record struct CellRange(int First, int End, double Units);

/// <summary>Σ units · ln(F[End] − F[First]), over the distribution functions F on a row of cells.</summary>
/// <remarks>
/// Turnbull's self-consistency step alone can take thousands of rounds. It alternates here with a Newton step under the order
/// constraint, as in Wellner and Zhan's hybrid, which empties the cells that the first would drain only slowly.
/// </remarks>
internal sealed class CellLikelihood(CellRange[] ranges, int cells)
{
    private const double Tolerance = 1e-8;

    /// <summary>What ln L gains by shrinking a smaller chance is lost in the rounding of F.</summary>
    private const double Vanishing = 1e-7;

    private readonly double units = ranges.Sum(range => Math.Max(0, range.Units));
    private readonly CellRange[] windows = Array.FindAll(ranges, range => range.Units < 0);
    private readonly double unwindowed = Math.Max(0, ranges.Sum(range => range.Units));
    private readonly double[] slopes = new double[cells + 1];
    private readonly double[] curvatures = new double[cells + 1];
    private double[] failed = [.. Enumerable.Range(0, cells + 1).Select(cell => (double)cell / cells)];

    /// <summary>Whether some units were seen where the curve leaves almost no chance, as after the first to enter had all failed.</summary>
    public bool HasVanished => Array.Exists(windows, Vanishes);

    public bool Vanishes(CellRange window) => failed[window.End] - failed[window.First] < Vanishing;

    /// <summary>F before each cell, and 1 after the last; and, if the rounds ran out, how far ln L may lie below its maximum.</summary>
    public (double[] Failed, double? Shortfall) Maximise(long mostRounds)
    {
        double growth = Redistribute();
        double[] earlier = failed;
        for (long round = 0; round < mostRounds && growth > 1 + Tolerance && !HasVanished; round++)
        {
            if (windows.Length > 0 && round >= 32 && long.IsPow2(round))
            {
                Drain(earlier);
                earlier = failed;
            }

            Climb();
            growth = Redistribute();
        }

        // Without truncation ln L is concave, so it can gain no more than its steepest slope toward one cell.
        return (failed, growth <= 1 + Tolerance ? null : units * (growth - 1));
    }

    private void Differentiate()
    {
        Array.Clear(slopes);
        Array.Clear(curvatures);
        foreach ((int first, int end, double count) in ranges)
        {
            double inverse = 1 / (failed[end] - failed[first]);
            slopes[first] -= count * inverse;
            slopes[end] += count * inverse;
            curvatures[first] += Math.Abs(count) * inverse * inverse;
            curvatures[end] += Math.Abs(count) * inverse * inverse;
        }
    }

    /// <summary>Shares each unit among its cells. Gives the most that any cell grew by, which is 1 only at the maximum.</summary>
    private double Redistribute()
    {
        Differentiate();
        double[] next = new double[cells + 1], exposures = Exposures();
        (double slope, double largest) = (0, 0);
        for (int cell = 0; cell < cells; cell++)
        {
            // The slope is what the observations gain less what the windows lose, so this is the ratio of the two.
            slope -= slopes[cell];
            double factor = Math.Max(0, (slope + exposures[cell]) / (exposures[cell] + unwindowed));
            largest = Math.Max(largest, factor);
            next[cell + 1] = next[cell] + (failed[cell + 1] - failed[cell]) * factor;
        }

        failed = Array.ConvertAll(next, value => value / next[cells]);
        return largest;
    }

    /// <summary>For each cell, Σ units / chance over the windows that hold it.</summary>
    private double[] Exposures()
    {
        double[] exposures = new double[cells + 1];
        foreach ((int first, int end, double count) in windows)
        {
            double share = -count / (failed[end] - failed[first]);
            exposures[first] += share;
            exposures[end] -= share;
        }

        for (int cell = 1; cell < cells; cell++)
            exposures[cell] += exposures[cell - 1];
        return exposures;
    }

    /// <summary>
    /// Where the supremum gives some windows no chance, theirs falls only as 1 / rounds. So the cells of those that have fallen
    /// since half as many rounds are shrunk together, for as long as that gains.
    /// </summary>
    private void Drain(double[] earlier)
    {
        bool[] isFalling = new bool[cells];
        foreach ((int first, int end, _) in windows)
        {
            if (failed[end] - failed[first] < 0.75 * (earlier[end] - earlier[first]))
                isFalling.AsSpan(first..end).Fill(true);
        }

        while (isFalling.Contains(true) && isFalling.Contains(false) && !HasVanished)
        {
            double[] aim = new double[cells + 1];
            for (int cell = 0; cell < cells; cell++)
                aim[cell + 1] = aim[cell] + (failed[cell + 1] - failed[cell]) * (isFalling[cell] ? 0.1 : 1);
            if (!TryMove(Array.ConvertAll(aim, value => value / aim[cells])))
                return;
        }
    }

    private bool TryMove(double[] aim)
    {
        double gain = 0;
        foreach ((int first, int end, double count) in ranges)
            gain += count * Math.Log((aim[end] - aim[first]) / (failed[end] - failed[first]));
        failed = gain > 0 && double.IsFinite(gain) ? aim : failed;
        return failed == aim;
    }

    private void Climb()
    {
        Differentiate();
        double[] aim = OrderedNewtonPoint();
        for (int halvings = 0; halvings < 8; halvings++)
        {
            if (TryMove(aim))
                return;
            for (int i = 0; i < aim.Length; i++)
                aim[i] = (aim[i] + failed[i]) / 2;
        }
    }

    /// <summary>Newton's point for the diagonal of the curvature, made to rise by pooling neighbours that are out of order.</summary>
    private double[] OrderedNewtonPoint()
    {
        Stack<(int First, double Value, double Weight)> pools = [];
        for (int i = 1; i < cells; i++)
        {
            (int first, double value, double weight) = (i, failed[i] + slopes[i] / curvatures[i], curvatures[i]);
            while (pools.Count > 0 && pools.Peek().Value >= value)
            {
                (first, double earlier, double more) = pools.Pop();
                (value, weight) = ((value * weight + earlier * more) / (weight + more), weight + more);
            }

            pools.Push((first, value, weight));
        }

        double[] point = new double[cells + 1];
        int end = cells;
        point[end] = 1;
        foreach ((int first, double value, _) in pools)
        {
            point.AsSpan(first..end).Fill(Math.Clamp(value, 0, 1));
            end = first;
        }

        return point;
    }
}
