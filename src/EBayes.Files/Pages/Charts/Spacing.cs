namespace EBayes.Files.Pages.Charts;

/// <summary>The values at which a curve is computed, both ends included.</summary>
internal static class Spacing
{
    public static IEnumerable<double> Even(double from, double to, int count) =>
        Enumerable.Range(0, count).Select(i => from + (to - from) * i / (count - 1));

    public static IEnumerable<double> Geometric(double from, double to, int count) =>
        Even(Math.Log(from), Math.Log(to), count).Select(Math.Exp);
}
