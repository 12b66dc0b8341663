using EBayes.Files.Pages.Charts;
using EBayes.Mcmc.Summaries;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>Each unknown's value along the chains. Of many unknowns, those on which the chains agree least are drawn.</summary>
internal static class TraceCharts
{
    private const int MostPoints = 1000, MostUnknowns = 12, MostChains = 4;

    /// <summary>The draws of E-Bayes are resampled from other chains, so they have no trace.</summary>
    public static IEnumerable<Chart> Of(FitResult fit) =>
        from record in fit.Chains
        where record.Methods is not [Method.EBayes]
        from unknown in record.Diagnostics.OrderByDescending(each => each.SplitRHat).Take(MostUnknowns).OrderBy(each => each.Parameter)
        select Of(fit, record, unknown.Parameter);

    private static Chart Of(FitResult fit, ChainRecord record, int parameter)
    {
        (DrawTable draws, string name) = (record.Draws, fit.Request.Model.Parameters[parameter].Name);
        (int length, int shown) = (draws.BurnIn + draws.Count / draws.Chains, Math.Min(draws.Chains, MostChains));
        int stride = (int)Math.Ceiling((double)length * shown / MostPoints);
        Point[] Trace(int chain) =>
        [
            .. from i in Enumerable.Range(0, length / stride)
               select new Point(i * stride + 1, draws[draws.Start(chain) + i * stride - draws.BurnIn][parameter]),
        ];

        // The chains that lie lowest and highest are always among those drawn.
        Point[][] all = [.. Enumerable.Range(0, draws.Chains).Select(Trace).OrderBy(points => points.Sum(point => point.Y))];
        Point[][] extremes = [.. all[..(shown / 2)], .. all[^(shown - shown / 2)..]];
        Series[] traces = [.. extremes.Select((points, i) => new Series(null, Stroke.Thin, Ink.Of(i), points))];
        string step = record.IsNuts ? "draw" : "sweep";
        return new(
            $"Trace of {name}{(fit.Chains.Count > 1 ? $", {ChainTables.Label(record)}" : "")}",
            Scale.Linear(step, 0, length),
            Scale.Fitting(name, ratio: 50, traces.SelectMany(trace => trace.Points).Select(point => point.Y)),
            record.IsNuts ? traces : [.. traces, Series.Upright("end of the burn-in", Ink.Data, draws.BurnIn)],
            (shown > 1 ? "Chains that mix well overlap as even noise." : "A chain that mixes well looks like even noise.")
            + (shown < draws.Chains ? $" Of {draws.Chains} chains, the {shown} that lie furthest apart are drawn." : "")
            + (stride > 1 ? $" One {step} in {Figure.Count(stride)} is drawn." : ""));
    }
}
