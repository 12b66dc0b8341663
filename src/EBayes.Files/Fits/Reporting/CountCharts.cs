using EBayes.Data;
using EBayes.Files.Pages.Charts;
using EBayes.Fitting;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>How often each count was seen, beside how often some fits expect it.</summary>
internal static class CountCharts
{
    private const int MostBins = 30, MostRows = 500;

    /// <summary>None if some count is censored or truncated, since the frequencies are then not known.</summary>
    public static Chart[] Of(LifeSample sample, FitResult[] fits)
    {
        (WeightedTimes counts, UnitTable? table) = (sample.Data.Failures, sample.Data.Table);
        if (counts.Count == 0 || counts.Units < sample.Data.Units || (table?.Entries ?? table?.Cutoffs) is not null)
            return [];
        (double least, double most) = counts.Extremes();
        double first = least < most - least + 2 ? 0 : least - 1, width = Math.Ceiling((most + 2 - first) / MostBins);
        double[] seen = new double[(int)((most + 1 - first) / width) + 1];
        for (int i = 0; i < counts.Count; i++)
            seen[(int)((counts.Times[i] - first) / width)] += Weight(i);

        Series[] series =
        [
            new("seen", Stroke.Dots, Ink.Data, Points(seen)),
            .. fits.Select((fit, i) =>
                new Series($"expected under {fit.Request.Model.Word}", Stroke.JoinedDots, Ink.Of(i), Points(Expected(fit)))),
        ];
        return
        [
            new("Frequencies",
                Scale.Linear("count", first, first + seen.Length * width - 1),
                Scale.Linear("number of units", series.SelectMany(each => each.Points).Select(point => point.Y).Append(0)),
                series,
                $"How many units have each count{(width > 1 ? $", in groups of {Figure.Count(width)}" : "")}. "
                + "An expected number sums each unit's chance at the estimate."),
        ];

        double Weight(int i) => counts.Weights[i] * (table?.Weights?[counts.PatternAt(i)] ?? 1);
        Point[] Points(double[] frequencies) => [.. frequencies.Select((y, bin) => new Point(first + bin * width + (width - 1) / 2, y))];

        double[] Expected(FitResult fit)
        {
            var units = FittedUnits.Of(fit);
            int taken = fit.Request.Model.HasCommonLife ? 1 : Math.Min(counts.Count, MostRows);
            int[] rows = [.. Enumerable.Range(0, taken).Select(k => WeightedTimes.Pick(k, taken, counts.Count))];
            double Above(double count) => rows.Sum(i => Weight(i) * Math.Exp(-units.Unit(counts.PatternAt(i)).Hazard(count)));
            double scale = seen.Sum() / rows.Sum(Weight);
            double[] above = [.. Enumerable.Range(0, seen.Length + 1).Select(bin => scale * Above(first + bin * width - 1))];
            return [.. above.Zip(above.Skip(1), (before, after) => before - after)];
        }
    }
}
