using EBayes.Files.Output;
using EBayes.Files.Pages.Charts;
using EBayes.Files.Studies.Settings;

namespace EBayes.Files.Studies.Reporting;

/// <summary>A study's measures against sample size. Charts of one measure share their axes, whichever estimators they show.</summary>
/// <param name="rows">The rows of one target at one point of the grid.</param>
/// <param name="exact">Whether the figures have no Monte Carlo error.</param>
internal sealed class MeasureCharts(ResultRow[] rows, bool exact)
{
    private const double Errors = 1.96;

    private readonly PlanAxis plans = new(rows);

    public Chart Mse(EstimatorName[] estimators) =>
        Of("Mean squared error", "mse", Scale.Fitting("MSE", ratio: 10, Extent("mse")), estimators, null);

    public Chart Bias(EstimatorName[] estimators) =>
        Of("Bias", "bias", Scale.Linear("bias", Extent("bias").Append(0)), estimators, Series.Level(null, Ink.Guide, 0));

    public Chart Coverage(EstimatorName[] estimators, double level) => Of(
        "Coverage",
        "coverage",
        Scale.Linear("share of intervals that hold the truth", Extent("coverage").Append(level)),
        estimators,
        Series.Level("nominal level", Ink.Guide, level));

    public Chart Width(EstimatorName[] estimators) =>
        Of("Width of the intervals", "width", Scale.Fitting("mean width", ratio: 10, Extent("width")), estimators, null);

    private static Point At(double x, Measure? measure) => measure is { Value: var value, Mcse: var error }
        ? new(x, value, value - Errors * error, value + Errors * error)
        : new(x, double.NaN);

    private IEnumerable<double> Extent(string field) =>
        rows.Select(row => At(0, row.Json.Measure(field))).SelectMany(point => point.Extent);

    private Chart Of(string title, string field, Scale scale, EstimatorName[] estimators, Series? guide)
    {
        Series Line(EstimatorName name, int index) => new(name.Label, plans.IsSize ? Stroke.JoinedDots : Stroke.Dots, Ink.Of(index),
        [
            .. from row in rows
               where row.Estimator == name
               orderby plans.Place(row)
               select At(plans.Nudged(plans.Place(row), index - (estimators.Length - 1) / 2.0), row.Json.Measure(field)),
        ]);

        Series[] lines = [.. estimators.Select(Line)];
        string bars = exact ? "The figures are exact." : $"Bars reach {Errors} Monte Carlo standard errors each way.";
        string gaps = lines.Any(line => line.Points.Any(point => double.IsNaN(point.Y))) ? " Undefined figures are left out." : "";
        return new(
            title,
            plans.Scale,
            scale,
            guide is null || !lines.Any(line => line.HasPoints) ? lines : [.. lines, guide],
            $"{bars}{(lines.Length > 1 ? " Estimators are set a little apart." : "")}{gaps} {plans.Key}".TrimEnd());
    }
}
