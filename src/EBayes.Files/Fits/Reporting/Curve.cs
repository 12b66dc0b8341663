using EBayes.Files.Pages.Charts;
using EBayes.Results;

namespace EBayes.Files.Fits.Reporting;

/// <summary>Survival and hazard over time, by one method, each with its pointwise interval.</summary>
internal sealed record Curve(string Label, Ink Ink, Point[] Survival, Point[] Hazard)
{
    /// <summary>Asks a fit's one method again, for the times of some charts.</summary>
    public static Curve Of(string label, Ink ink, FitResult fit, LifeCharts charts)
    {
        var inquiry = new Inquiry(fit);
        double[] times = [.. charts.Times(inquiry.Points)];
        (Func<Point[]> survival, Func<Point[]> hazard) = (inquiry.Survival(Site.Common, times), inquiry.Hazard(Site.Common, times));
        return new(label, ink, Defined(survival()), Defined(hazard()));
    }

    public static Point[] Bare(Point[] points) => Array.ConvertAll(points, point => new Point(point.X, point.Y));

    /// <summary>The fraction failed, from the fraction still running.</summary>
    public static Point[] Complement(Point[] survival) =>
        Array.ConvertAll(survival, at => new Point(at.X, 1 - at.Y, 1 - at.High, 1 - at.Low));

    public Curve WithoutBands() => this with { Survival = Bare(Survival), Hazard = Bare(Hazard) };

    private static Point[] Defined(Point[] points) => Array.FindAll(points, point => !double.IsNaN(point.Y));
}
