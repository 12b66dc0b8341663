using EBayes.Data;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Nonparametric;

/// <summary>The product-limit estimate, for failures and units still running, with any late entry and weights.</summary>
internal static class KaplanMeier
{
    /// <summary>Sums of fractional weights are rounded, so a smaller share of the units that have entered is no unit.</summary>
    private const double Residue = 1e-12;

    public static SurvivalCurve Estimate(SortedSample sample)
    {
        (WeightedTimes failures, WeightedTimes running, WeightedTimes entries) = Lists(sample);
        double residue = sample.Source.Table?.Weights is null ? 0 : Residue;
        var drops = new List<SurvivalDrop>(failures.Count + 1);
        (double atRisk, double entered, double survival) = (0, 0, 1);
        (int next, string? gap) = (0, null);
        for (int i = 0, withdrawn = 0; i < failures.Count && survival > 0; i++)
        {
            // A unit withdrawn at the time of a failure was still at risk of it, and one that entered then was not yet.
            double time = failures.Times[i];
            for (; next < entries.Count && entries.Times[next] < time; next++)
            {
                Withdraw(before: entries.Times[next]);
                if (next > 0 && atRisk <= residue * entered)
                    gap ??= Gap(running.Times[withdrawn - 1], entries.Times[next]);
                (atRisk, entered) = (atRisk + entries.Weights[next], entered + entries.Weights[next]);
            }

            Withdraw(before: time);
            double left = atRisk - failures.Weights[i] is var rest && rest > residue * entered ? rest : 0;
            drops.Add(new(time, time, survival, left == 0 ? 0 : survival * (left / atRisk)));
            (atRisk, survival) = (left, drops[^1].After);

            void Withdraw(double before)
            {
                for (; withdrawn < running.Count && running.Times[withdrawn] < before; withdrawn++)
                    atRisk -= running.Weights[withdrawn];
            }
        }

        if (survival > 0)
            drops.Add(new(running.Count > 0 ? running.Times[^1] : drops[^1].Upper, double.PositiveInfinity, survival, 0));
        bool endsEarly = survival == 0 && next < entries.Count;
        return new("Kaplan-Meier", drops)
        {
            Warnings = [.. new[] { gap, endsEarly ? EndsEarly(drops[^1].Upper) : null }.OfType<string>()],
        };
    }

    private static string EndsEarly(double time) => $"Every unit at risk had failed by {Figure.Rounded(time)}, before others entered, so "
        + "the Kaplan-Meier curve falls to 0 there and shows nothing of the rest. No fit or rank depends on it.";

    private static string Gap(double from, double to) => $"No unit was at risk from {Figure.Rounded(from)} to {Figure.Rounded(to)}, so "
        + "the Kaplan-Meier curve takes it that none would have failed then. No fit or rank depends on it.";

    private static (WeightedTimes Failures, WeightedTimes Running, WeightedTimes Entries) Lists(SortedSample sample)
    {
        if (sample.Source.Table is not { AltersLikelihood: true })
        {
            var all = new WeightedTimes();
            all.Add(double.NegativeInfinity, sample.Data.Units);
            return (sample.Data.Failures, sample.Data.RightCensored, all);
        }

        // The rows come as the failures and then the rest. A unit that fails as it enters must have been at risk of that.
        int failed = sample.Source.Failures.Count, rows = failed + sample.Source.RightCensored.Count, i = 0;
        (double[] exits, double[] entries, double[] units) = (new double[rows], new double[rows], new double[rows]);
        foreach (SampleRow row in sample.Rows)
        {
            (exits[i], units[i]) = (row.Observation.Lower, row.Units);
            entries[i] = i < failed ? Math.Min(row.Seen.Entry, Math.BitDecrement(exits[i])) : row.Seen.Entry;
            i++;
        }

        WeightedTimes Sorted(Range part) => SortedSample.Sort(exits[part], units[part], new());
        return (Sorted(..failed), Sorted(failed..), SortedSample.Sort(entries, units, new()));
    }
}
