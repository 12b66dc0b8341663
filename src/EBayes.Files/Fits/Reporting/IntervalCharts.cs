using EBayes.Files.Pages.Charts;
using EBayes.Results;
using EBayes.Structured;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>Estimates one below another, each with its interval.</summary>
internal static class IntervalCharts
{
    private const int MostLabels = 15;

    /// <summary>For each of the distribution's parameters, its coefficients but the intercepts, or else its value at each level.</summary>
    public static IEnumerable<Chart> OfUnknowns(FitResult fit, Structure structure)
    {
        string level = $"With {Figure.Percent(fit.Request.Level)} intervals.";
        foreach ((int j, Source source) in structure.Sources.Index())
        {
            (int first, string name) = (structure.First(j, 0), structure.Distribution.Parameters[j].Name);
            FitRow[] rows =
                [.. fit.Rows.Where(row => row.Estimator.Target.Parameter is var i && i >= first && i < structure.First(j + 1, 0))];
            if (source.Predictor is not { } predictor)
            {
                if (rows.Length > 1)
                    yield return Of($"{name} by level", name, [.. rows.Select(row => (row.Estimator.Target.Word, row.At(0)))], level);
                continue;
            }

            (string, Point)[] effects =
            [
                .. from row in rows
                   let column = (row.Estimator.Target.Parameter - first) % predictor.Width
                   where column > 0
                   let step = Step(predictor, column)
                   let point = row.At(0)
                   let label = row.Estimator.Target.Word[name.Length..].TrimStart('.')
                   select (step == 1 ? label : $"{label}, per {Scale.Labelled(step).Label}",
                       new Point(0, step * point.Y, step * point.Low, step * point.High)),
            ];
            string caption = $"{level} One that crosses the dashed line leaves the sign of its effect open.";
            yield return Of($"Coefficients of {name}", $"change in {StructureLegend.Linked(structure, j)}", effects, caption, mark: 0);
        }
    }

    /// <summary>Of many estimates, which are then sorted, only some have room for a label.</summary>
    public static Chart Of(string title, string measure, (string Label, Point Point)[] rows, string caption, double? mark = null)
    {
        bool many = rows.Length > MostLabels;
        rows = [.. (many ? rows.OrderBy(row => row.Point.Y) : rows.AsEnumerable()).Reverse()];
        Point[] points = [.. rows.Select((row, i) => row.Point with { X = i + 1 })];
        double[] extent = [.. points.SelectMany(point => point.Extent), mark ?? double.NaN];
        return new(
            title,
            Scale.Categories("", Array.ConvertAll(rows, row => row.Label)),
            // An even axis would start at the very mark, and hide it.
            mark == 0 ? Scale.Linear(measure, [.. extent, .. extent.Select(end => -end / 50)]) : Scale.Fitting(measure, ratio: 20, extent),
            [new(null, Stroke.Dots, Ink.Of(0), points), .. mark is { } y && rows.Length > 0 ? [Series.Level(null, Ink.Guide, y)]
                : (Series[])[]],
            many ? $"{caption} All {Figure.Count(rows.Length)} are drawn in order, and some are named." : caption)
        {
            IsSideways = true,
        };
    }

    /// <summary>
    /// The power of ten nearest to a numeric column's standard deviation, so that effects in any units can share an axis.
    /// </summary>
    private static double Step(Predictor predictor, int column)
    {
        (double mean, double size) = predictor.Moments[column];
        double spread = Math.Sqrt((size - mean) * (size + mean));
        return predictor.TermOf(column).Regressors.All(each => each.Places is not null) || !(spread > 1e-7 * size)
            ? 1
            : Math.Pow(10, Math.Round(Math.Log10(spread)));
    }
}
