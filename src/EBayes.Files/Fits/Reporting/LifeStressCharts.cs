using EBayes.Compiled;
using EBayes.Files.Pages.Charts;
using EBayes.Fitting;
using EBayes.Results;
using EBayes.Structured;
using EBayes.Targets;

namespace EBayes.Files.Fits.Reporting;

/// <summary>Life against each numeric covariate, from the data out to the conditions of use.</summary>
internal sealed class LifeStressCharts(Inquiry inquiry, FittedUnits units, LifeSample sample, Site[] uses)
{
    public const int Most = 6;

    private readonly Structure structure = units.Structure;

    /// <summary>A chart for each covariate and group. The other covariates are held at the first use, or at typical values.</summary>
    public Func<Chart>[] All()
    {
        Site[] held = uses.Length > 0 ? [.. uses.DistinctBy(site => site.Group)]
            : [.. Enumerable.Range(0, Math.Min(structure.Groups, Most)).Select(group => Site.Typical(structure) with { Group = group })];
        return [.. held.SelectMany(site => StressAxis.Variables(structure).Select(variable => (site, variable))).Take(Most).Select(Of)];
    }

    private Func<Chart> Of((Site Held, int Variable) subject)
    {
        (Site held, int variable) = subject;
        double[] values = structure.Table.Variables[variable].Numbers!;
        double[] wanted = [.. uses.Select(site => site.Condition!.Table.Variables[variable].Numbers![0]).Distinct()];
        IEnumerable<double> all = values.Take(structure.Table.Rows).Concat(wanted);
        (double least, double most) = (all.Min(), all.Max());
        (Scale axis, string? term) = StressAxis.Of(structure, variable, least, most);
        int count = Math.Min(inquiry.Points, 30);
        IEnumerable<double> between = least > 0 ? Spacing.Geometric(least, most, count) : Spacing.Even(least, most, count);
        double[] grid = [.. between.Select(x => Math.Clamp(x, least, most)).Union(wanted).Order()];
        QuantileTarget[] lives = [BLife.B10, BLife.Of(50)];
        Func<Point[]>[] lines = Array.ConvertAll(lives, life => inquiry.Ask(grid, x => held.With(variable, x).Locate(life)));
        string? others = Site.Settings(structure, held.Condition!.Table, structure.Covariates.Where(other => other != variable));

        (double, Observation) Mark((Observation Seen, int Row) each)
        {
            (UnitLife life, Site goal) = (units.Unit(each.Row), held.With(variable, values[each.Row]));
            double Move(double time) => others is not null && life.Hazard(time) is > 0 and < double.PositiveInfinity and var hazard
                ? units.Quantile(goal, -Numerics.ExpM1(-hazard))
                : time;
            return (values[each.Row], new(Move(each.Seen.Lower), Move(each.Seen.Upper)));
        }

        return () =>
        {
            LifeSample? own = structure.Group < 0 ? sample : sample.Where(row => structure.GroupOf(row) == held.Group);
            Series[] marks = Scatter.Marks(own is null ? [] : Scatter.Few(own.Data).Select(Mark), units.ArePositive);
            Series[] fitted = [.. lives.Select((life, i) => new Series(BLife.Name(life, sample), Stroke.Line, Ink.Of(i), lines[i]()))];

            // A band may be far wider than anything else, so the axis follows it only so far.
            IEnumerable<double> ends = fitted.SelectMany(line => line.Points).SelectMany(point => point.Extent
                .Select(end => units.ArePositive ? double.Min(double.Max(end, point.Y / 30), point.Y * 30) : end));
            double[] heights = [.. Scatter.Heights(marks), .. ends];
            string title = LifeCharts.TimeTitle(sample);
            return new(
                $"Life against {axis.Title}{(structure.Group < 0 ? "" : $" at {structure.Setting(structure.Group, held.Group)}")}",
                axis,
                units.ArePositive ? Scale.Logarithmic(title, heights) : Scale.Linear(title, heights),
                [.. marks, .. fitted, .. wanted.Take(Most).Select((x, i) => Series.Upright(i == 0 ? "use" : null, Ink.Guide, x))],
                (term is null ? "" : $"The axis is even in {term}. ")
                    + "Shading is a pointwise interval. A mark may stand for several units."
                + (others is null ? "" : $" The lines are for {others}, and the fit moves each time to that condition."));
        };
    }
}
