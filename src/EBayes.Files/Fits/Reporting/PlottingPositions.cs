using EBayes.Files.Pages.Charts;
using EBayes.Fitting;

namespace EBayes.Files.Fits.Reporting;

/// <summary>What is drawn of a nonparametric curve.</summary>
internal static class PlottingPositions
{
    public const string Truncated = "The data show nothing before the first entry or after the last cutoff, so the points take the "
        + "share that fails there from the fit.";

    public static bool IsTruncated(SurvivalCurve curve) => (double.IsFinite(curve.From) && curve.From != 0) || double.IsFinite(curve.Until);

    /// <summary>Every drop of a small sample. Of a large one, those that move the log odds of failure by a visible step.</summary>
    /// <param name="curve">The curve, which is that of the units that fail between its first entry and last cutoff.</param>
    /// <param name="survival">The fitted survival function, by which it becomes that of all units.</param>
    /// <param name="most">About how many drops to keep.</param>
    public static SurvivalDrop[] Drops(SurvivalCurve curve, Func<double, double> survival, int most)
    {
        double Fitted(double time, double otherwise) => double.IsFinite(time) && survival(time) is >= 0 and var share ? share : otherwise;
        (double top, double bottom, double odds) = (Fitted(curve.From, 1), Fitted(curve.Until, 0), 0);
        List<SurvivalDrop> kept = [];
        foreach (SurvivalDrop drop in curve.Drops)
        {
            double here = (1 - drop.After) / drop.After;
            if (curve.Drops.Count > most && here < (1 + 20.0 / most) * odds)
                continue;
            kept.Add(drop with { Before = bottom + (top - bottom) * drop.Before, After = bottom + (top - bottom) * drop.After });
            odds = here;
        }

        return [.. kept];
    }

    /// <summary>The fraction failed in the middle of each step, or at the end of its interval.</summary>
    public static Point[] Dots(IEnumerable<SurvivalDrop> drops) =>
    [
        .. drops.Select(drop => new Point(drop.Upper, 1 - (drop.IsAtOneTime ? (drop.Before + drop.After) / 2 : drop.After)))
            .Where(dot => dot.Y < 1 && double.IsFinite(dot.X)),
    ];
}
