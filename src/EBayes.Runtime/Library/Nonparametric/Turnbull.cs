using EBayes.Data;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Nonparametric;

/// <summary>The nonparametric maximum likelihood estimate under any censoring.</summary>
/// <remarks>
/// The times cut the line into pieces: piece 2k is the gap before time k, and piece 2k + 1 is that time. An observation covers a range
/// of pieces. Probability can lie only in the cells that begin where a range begins and end where the next one ends.
/// </remarks>
internal static class Turnbull
{
    /// <summary>With more distinct times than this, only some are kept, and each observation widens to the nearest of those.</summary>
    private const int MostTimes = 5000;
    private const int KeptTimes = 1000;

    /// <summary>The search gives up after this many rounds times distinct observations, which is some seconds' work.</summary>
    private const long MostWork = 200_000_000;
    private const long FewestRounds = 1000;

    public static SurvivalCurve Estimate(SortedSample sample, long? mostRounds = null)
    {
        double[] times = Times(sample.Data);
        Dictionary<(int First, int Last), double> ranges = [];
        foreach (Observation observation in sample.Data.Observations())
        {
            (int, int) range = Pieces(observation, times);
            ranges[range] = ranges.GetValueOrDefault(range) + observation.Count;
        }

        (int[] starts, int[] ends) = Cells(ranges.Keys, pieces: 2 * times.Length + 1);
        (double[] failed, double? shortfall) = new CellLikelihood(
            [.. ranges.Select(each => new CellRange(Below(starts, each.Key.First), Below(ends, each.Key.Last + 1), each.Value))],
            starts.Length).Maximise(mostRounds ?? Math.Max(FewestRounds, MostWork / (ranges.Count + starts.Length)));

        double Start(int piece) => piece == 0 ? double.NegativeInfinity : times[(piece - 1) / 2];
        double End(int piece) => piece == 2 * times.Length ? double.PositiveInfinity : times[piece / 2];
        return new("Turnbull",
        [
            .. from cell in Enumerable.Range(0, starts.Length)
               where failed[cell + 1] - failed[cell] > 1e-6 / sample.Data.Units
               select new SurvivalDrop(Start(starts[cell]), End(ends[cell]), 1 - failed[cell], 1 - failed[cell + 1]),
        ])
        {
            Warnings = shortfall is { } gap ? [Unconverged(gap)] : [],
        };
    }

    private static string Unconverged(double shortfall) =>
        $"Turnbull's estimate did not converge: its log-likelihood may be up to {Figure.Rounded(shortfall, digits: 2)} below the maximum. "
        + "Its curve and the distances from it are approximate. No fit or rank depends on it.";

    private static double[] Times(LifeData data)
    {
        List<double> all = [.. data.Failures.Times, .. data.RightCensored.Times, .. data.LeftCensored.Times];
        foreach (Observation interval in data.Intervals)
            all.AddRange(interval.Lower, interval.Upper);
        all.Sort();
        double[] distinct = [.. all.Where((time, i) => i == 0 || time > all[i - 1])];
        return distinct.Length <= MostTimes
            ? distinct
            : [.. Enumerable.Range(0, KeptTimes).Select(i => all[(int)((all.Count - 1L) * i / (KeptTimes - 1))]).Distinct()];
    }

    private static (int First, int Last) Pieces(Observation observation, double[] times)
    {
        int Piece(double time)
        {
            int found = Array.BinarySearch(times, time);
            return found >= 0 ? 2 * found + 1 : 2 * ~found;
        }

        (int first, int last) = (Piece(observation.Lower), Piece(observation.Upper));

        // An interval holds neither of its ends. Otherwise one failure at a detection limit would draw in all the units below it.
        return first == last ? (first, last) : (first + first % 2, last - last % 2);
    }

    private static (int[] Starts, int[] Ends) Cells(IEnumerable<(int First, int Last)> ranges, int pieces)
    {
        (bool[] begins, bool[] finishes) = (new bool[pieces], new bool[pieces]);
        foreach ((int first, int last) in ranges)
            (begins[first], finishes[last]) = (true, true);
        (List<int> starts, List<int> ends) = ([], []);
        for (int piece = 0, start = -1; piece < pieces; piece++)
        {
            start = begins[piece] ? piece : start;
            if (!finishes[piece] || start < 0)
                continue;
            starts.Add(start);
            ends.Add(piece);
            start = -1;
        }

        return ([.. starts], [.. ends]);
    }

    /// <summary>How many of some distinct, rising values lie below a bound.</summary>
    private static int Below(int[] values, int bound)
    {
        int found = Array.BinarySearch(values, bound);
        return found >= 0 ? found : ~found;
    }
}
