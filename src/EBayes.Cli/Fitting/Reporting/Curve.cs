using EBayes.Cli.Reports.Charts;
using EBayes.Requests;

namespace EBayes.Cli.Fitting.Reporting;

/// <summary>Survival and hazard over time, by one method, each with its pointwise interval.</summary>
internal sealed record Curve(string Label, Ink Ink, Point[] Survival, Point[] Hazard)
{
    /// <summary>Enough for a band to look smooth, and few enough that the chain's draws of all those targets stay small.</summary>
    private const int MostDraws = 20_000;

    /// <summary>Asks a fit's one method again, for each of these times that its support holds.</summary>
    public static Curve Of(string label, Ink ink, FitResult fit, IEnumerable<double> times)
    {
        IEnumerable<Target> targets =
            from kind in (TargetKind[])[TargetKind.Reliability, TargetKind.Hazard]
            from time in times.Where(fit.Analysis.Likelihood.Evidence.Support.Contains)
            select new Target(kind.ToString(), kind, At: time);
        Request request = fit.Request.WithFunctions(targets) with
        {
            ConfidenceInterval = Interval.LogWald,
            CredibleInterval = Interval.EqualTail,
            Draws = Math.Min(fit.Request.Draws, MostDraws),
            Details = false,
        };
        IReadOnlyList<FitRow> rows = FitResult.Compute(request, fit.Data, fit.Seed).Rows;

        Point[] Points(TargetKind kind) =>
        [
            .. from row in rows
               where row.Estimator.Target.Kind == kind && row.Outcome.Undefined is null
               select row.At(row.Estimator.Target.At),
        ];
        return new(label, ink, Points(TargetKind.Reliability), Points(TargetKind.Hazard));
    }

    public Curve WithoutBands() => this with { Survival = Bare(Survival), Hazard = Bare(Hazard) };

    private static Point[] Bare(Point[] points) => Array.ConvertAll(points, point => new Point(point.X, point.Y));
}
