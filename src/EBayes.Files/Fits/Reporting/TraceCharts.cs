using EBayes.Files.Pages.Charts;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>Each unknown's value along the chain.</summary>
internal static class TraceCharts
{
    private const int MostPoints = 1000;

    public static IEnumerable<Chart> Of(FitResult fit) => fit.Chain.Select(unknown =>
    {
        string name = fit.Request.Model.Parameters[unknown.Parameter].Name;
        double[] trace = fit.Analysis.Chain!.Trace(unknown.Parameter);
        int stride = (trace.Length + MostPoints - 1) / MostPoints;
        Point[] points = [.. Enumerable.Range(0, trace.Length / stride).Select(i => new Point(i * stride + 1, trace[i * stride]))];
        return new Chart(
            $"Trace of {name}",
            Scale.Linear("sweep", 0, trace.Length),
            Scale.Fitting(name, ratio: 50, points.Select(point => point.Y)),
            [new(null, Stroke.Thin, Ink.Of(0), points), Series.Upright("end of the burn-in", Ink.Data, fit.Analysis.Chain.BurnIn)],
            $"A chain that mixes well looks like even noise.{(stride > 1 ? $" One sweep in {Figure.Count(stride)} is drawn." : "")}");
    });
}
