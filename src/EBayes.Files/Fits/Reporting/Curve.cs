using EBayes.Files.Pages.Charts;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;

namespace EBayes.Files.Fits.Reporting;

/// <summary>Survival and hazard over time, by one method, each with its pointwise interval.</summary>
internal sealed record Curve(string Label, Ink Ink, Point[] Survival, Point[] Hazard)
{
    /// <summary>Enough for a band to look smooth, and few enough that the chain's draws of all those targets stay small.</summary>
    private const int MostDraws = 20_000;

    /// <summary>Asks a fit's one method again, for each of these times that its support holds.</summary>
    public static Curve Of(string label, Ink ink, FitResult fit, IEnumerable<double> times)
    {
        IEnumerable<Target> targets =
            from time in times.Where(fit.Request.Model.Life.Support.Contains)
            from target in (Target[])[new ReliabilityTarget("reliability", time), new HazardTarget("hazard", time)]
            select target;
        Request request = fit.Request.WithFunctions(targets) with
        {
            ConfidenceInterval = Interval.LogWald,
            CredibleInterval = Interval.EqualTail,
            Draws = Math.Min(fit.Request.Draws, MostDraws),
            Details = false,
        };
        IReadOnlyList<FitRow> rows = FitResult.Compute(request, fit.Data, fit.Seed).Rows;

        Point[] Points<T>() where T : LifeTarget =>
        [
            .. from row in rows
               where row.Estimator.Target is T && row.Outcome.Undefined is null
               select row.At(((T)row.Estimator.Target).At),
        ];
        return new(label, ink, Points<ReliabilityTarget>(), Points<HazardTarget>());
    }

    public Curve WithoutBands() => this with { Survival = Bare(Survival), Hazard = Bare(Hazard) };

    private static Point[] Bare(Point[] points) => Array.ConvertAll(points, point => new Point(point.X, point.Y));
}
