using EBayes.Files.Pages.Charts;
using EBayes.Fitting;
using EBayes.Results;
using EBayes.Structured;

namespace EBayes.Files.Fits.Reporting;

/// <summary>The Cox–Snell residuals, which are standard exponential lives if the model holds.</summary>
internal static class ResidualCharts
{
    private const int MostDrops = 200;
    private const string Residual = "Cox–Snell residual";

    public static IEnumerable<Chart> Of(FittedUnits units, LifeSample sample)
    {
        if (units.ResidualCurve(sample) is not { } curve)
            yield break;
        yield return AgainstExponential(curve);

        Structure structure = units.Structure;
        (Observation Residual, int Row)[] few =
            [.. Scatter.Few(sample.Data).Select(each => (units.Residual(each.Seen, each.Row), each.Row))];
        few = Array.FindAll(few, each => each.Residual.Lower < FittedUnits.Unbounded);
        Chart Against(Scale axis, Func<int, double> place, string caption)
        {
            Observation Open(Observation residual) =>
                residual.Upper < FittedUnits.Unbounded ? residual : Observation.RunningAt(residual.Lower);
            Series[] marks = Scatter.Marks(few.Select(each => (place(each.Row), Open(each.Residual))), logarithmic: true);
            double[] heights = [Math.Log(2), .. Scatter.Heights(marks).Where(height => height > 0)];
            Series median = Series.Level("median if the model holds", Ink.Of(0), Math.Log(2));
            return new($"Residuals against {axis.Title}", axis, Scale.Logarithmic(Residual, heights), [.. marks, median], caption);
        }

        double Median(int row) => units.Unit(row).Time(Math.Log(2));
        if (structure.Covariates.Any())
        {
            yield return Against(
                Scale.Fitting("the fitted median life", ratio: 10, few.Select(each => Median(each.Row))),
                Median,
                "A trend or a bend tells against the terms, and a changing spread against a constant shape. "
                + "A unit still running has its residual somewhere above its mark.");
        }

        foreach (int variable in StressAxis.Variables(structure).Take(LifeStressCharts.Most))
        {
            double[] values = structure.Table.Variables[variable].Numbers!;
            IEnumerable<double> all = values.Take(structure.Table.Rows);
            yield return Against(StressAxis.Of(structure, variable, all.Min(), all.Max()).Axis, row => values[row], "");
        }
    }

    private static Chart AgainstExponential(SurvivalCurve curve)
    {
        Point[] dots =
        [
            .. PlottingPositions.Dots(PlottingPositions.Drops(curve, residual => Math.Exp(-residual), MostDrops))
                .Where(dot => dot.X is > 0 and < FittedUnits.Unbounded).Select(dot => dot with { Y = -Math.Log(1 - dot.Y) }),
        ];
        double[] both = [.. dots.Select(dot => dot.X), .. dots.Select(dot => dot.Y)];
        Scale axis = Scale.Logarithmic(Residual, both);
        return new(
            $"{Residual}s",
            axis,
            Scale.Logarithmic("their cumulative hazard", both),
            [
                new($"{curve.Name} estimate", Stroke.Dots, Ink.Data, dots),
                new("if the model holds", Stroke.Line, Ink.Of(0), new Point(axis.Least, axis.Least), new Point(axis.Most, axis.Most)),
            ],
            "A residual is the hazard that the fit gives a unit while it was watched, so a small one is an early failure. "
            + "The points allow for censoring. The first and last few stray by chance.");
    }
}
