namespace EBayes.Runtime.Tests.Posteriors;

/// <summary>A posterior as a plain sum over evenly spaced points, which can miss no mode that is wider than their spacing.</summary>
internal sealed class DenseGrid
{
    private readonly (double X, double Y, double Weight)[] points;

    private DenseGrid((double X, double Y, double Log)[] logs)
    {
        double peak = logs.Max(point => point.Log), total = logs.Sum(point => Math.Exp(point.Log - peak));
        points = [.. logs.Select(point => (point.X, point.Y, Math.Exp(point.Log - peak) / total)).Where(point => point.Item3 > 0)];
    }

    public static DenseGrid Of(Func<double, double> logDensity, double from, double to, int count = 100_000) =>
        new([.. Nodes(from, to, count).Select(x => (x, 0.0, logDensity(x)))]);

    public static DenseGrid Of(
        Func<double, double, double> logDensity, (double From, double To, int Count) x, (double From, double To, int Count) y) =>
        new([.. from u in Nodes(x.From, x.To, x.Count) from v in Nodes(y.From, y.To, y.Count) select (u, v, logDensity(u, v))]);

    public double Mean(Func<double, double, double> function) => points.Sum(point => point.Weight * function(point.X, point.Y));

    public double Below(double x) => points.Where(point => point.X < x).Sum(point => point.Weight);

    private static IEnumerable<double> Nodes(double from, double to, int count) =>
        Enumerable.Range(0, count).Select(i => from + (to - from) * (i + 0.5) / count);
}
