using EBayes.Fitting;
using EBayes.Words;
using Pieces = (int First, int Last);

namespace EBayes.Nonparametric;

/// <summary>The nonparametric maximum likelihood estimate under any censoring and truncation.</summary>
/// <remarks>
/// The times cut the line into pieces: piece 2k is the gap before time k, and piece 2k + 1 is that time. An observation covers a range
/// of pieces. Probability can lie only in the cells that begin where a range begins and end where the next one ends.
/// Under truncation a cell may also end at an entry or begin after a cutoff, as Frydman showed.
/// </remarks>
internal static class Turnbull
{
    /// <summary>With more distinct times than this, only some are kept, and each observation widens to the nearest of those.</summary>
    private const int MostTimes = 5000;
    private const int KeptTimes = 1000;

    /// <summary>The search gives up after this many rounds times distinct observations, which is some seconds' work.</summary>
    private const long MostWork = 200_000_000;
    private const long FewestRounds = 1000;
    private const int MostPasses = 20;

    private const string Vanished = "Turnbull's curve leaves almost no chance for the times at which some units were seen, because too "
        + "few were at risk before or after them. It says little about those times. No fit or rank depends on it.";

    public static SurvivalCurve Estimate(SortedSample sample, long? mostRounds = null)
    {
        double[] times = Times(sample);
        Dictionary<(Pieces Range, Pieces Window), double> rows = [];
        foreach (SampleRow row in sample.Rows)
        {
            Pieces range = Covered(row.Observation, times), window = Window(row.Seen, range, times);
            rows[(range, window)] = rows.GetValueOrDefault((range, window)) + row.Units;
        }

        return Solve(
            [.. rows.Select(row => (row.Key.Range, row.Key.Window, row.Value))], times, sample.Source.Units, mostRounds, MostPasses);
    }

    /// <summary>Units whose window the curve leaves no chance say nothing of the rest of it, which is then found without them.</summary>
    private static SurvivalCurve Solve(
        (Pieces Range, Pieces Window, double Units)[] rows, double[] times, double units, long? mostRounds, int passes)
    {
        int pieces = 2 * times.Length + 1;
        Dictionary<Pieces, double> ranges = [], windows = [];
        foreach ((Pieces range, Pieces window, double count) in rows)
        {
            ranges[range] = ranges.GetValueOrDefault(range) + count;
            if (window != (0, pieces - 1))
                windows[window] = windows.GetValueOrDefault(window) - count;
        }

        (int[] starts, int[] ends) = Cells(ranges.Keys, windows.Keys, pieces);
        CellRange InCells(Pieces range, double count) => new(Below(starts, range.First), Below(ends, range.Last + 1), count);
        CellRange[] terms = [.. ranges.Concat(windows).Select(each => InCells(each.Key, each.Value))];
        var likelihood = new CellLikelihood(terms, starts.Length);
        (double[] failed, double? shortfall) =
            likelihood.Maximise(mostRounds ?? Math.Max(FewestRounds, MostWork / (terms.Length + starts.Length)));
        if (likelihood.HasVanished && passes > 1
            && Array.FindAll(rows, row => !likelihood.Vanishes(InCells(row.Window, row.Units))) is [_, ..] rest)
        {
            SurvivalCurve curve = Solve(rest, times, units, mostRounds, passes - 1);
            return new(curve.Name, curve.Drops) { Warnings = [.. curve.Warnings.Union([Vanished])] };
        }

        double Start(int piece) => piece == 0 ? double.NegativeInfinity : times[(piece - 1) / 2];
        double End(int piece) => piece == 2 * times.Length ? double.PositiveInfinity : times[piece / 2];
        return new("Turnbull",
        [
            .. from cell in Enumerable.Range(0, starts.Length)
               where failed[cell + 1] - failed[cell] > 1e-6 / units
               select new SurvivalDrop(Start(starts[cell]), End(ends[cell]), 1 - failed[cell], 1 - failed[cell + 1]),
        ])
        {
            Warnings = likelihood.HasVanished ? [Vanished] : shortfall is { } gap ? [Unconverged(gap)] : [],
        };
    }

    private static string Unconverged(double shortfall) =>
        $"Turnbull's estimate did not converge: its log-likelihood may be up to {Figure.Rounded(shortfall, digits: 2)} below the maximum. "
        + "Its curve and the distances from it are approximate. No fit or rank depends on it.";

    private static double[] Times(SortedSample sample)
    {
        List<double> all = [];
        foreach (((double lower, double upper, _), _, Sighting seen) in sample.Rows)
        {
            foreach (double time in (ReadOnlySpan<double>)[lower, upper > lower ? upper : double.NaN, seen.Entry, seen.Cutoff])
            {
                if (double.IsFinite(time))
                    all.Add(time);
            }
        }

        all.Sort();
        double[] distinct = [.. all.Where((time, i) => i == 0 || time > all[i - 1])];
        return distinct.Length <= MostTimes
            ? distinct
            : [.. Enumerable.Range(0, KeptTimes).Select(i => all[(int)((all.Count - 1L) * i / (KeptTimes - 1))]).Distinct()];
    }

    private static int Piece(double time, double[] times)
    {
        int found = Array.BinarySearch(times, time);
        return found >= 0 ? 2 * found + 1 : 2 * ~found;
    }

    /// <summary>The pieces after the entry and up to the cutoff, and in any case those of the observation.</summary>
    private static Pieces Window(Sighting seen, Pieces observed, double[] times)
    {
        int entry = Piece(seen.Entry, times);
        return (Math.Min(entry + entry % 2, observed.First), Math.Max(Piece(seen.Cutoff, times), observed.Last));
    }

    private static Pieces Covered(Observation observation, double[] times)
    {
        (int first, int last) = (Piece(observation.Lower, times), Piece(observation.Upper, times));

        // An interval holds neither of its ends. Otherwise one failure at a detection limit would draw in all the units below it.
        return first == last ? (first, last) : (first + first % 2, last - last % 2);
    }

    private static (int[] Starts, int[] Ends) Cells(IEnumerable<Pieces> ranges, IEnumerable<Pieces> windows, int pieces)
    {
        (bool[] begins, bool[] finishes, int[] opened) = (new bool[pieces + 1], new bool[pieces], new int[pieces + 1]);
        foreach ((int first, int last) in ranges)
        {
            (begins[first], finishes[last]) = (true, true);
            opened[first]++;
            opened[last + 1]--;
        }

        foreach ((int first, int last) in windows)
        {
            begins[last + 1] = true;
            if (first > 0)
                finishes[first - 1] = true;
        }

        (List<int> starts, List<int> ends) = ([], []);
        for (int piece = 0, start = -1, covering = 0; piece < pieces; piece++)
        {
            covering += opened[piece];
            start = begins[piece] && covering > 0 ? piece : start;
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
