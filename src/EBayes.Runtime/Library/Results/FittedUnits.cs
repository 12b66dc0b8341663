using EBayes.Compiled;
using EBayes.Data;
using EBayes.Fitting;
using EBayes.Models;
using EBayes.Structured;
using EBayes.Targets;

namespace EBayes.Results;

/// <summary>The distribution of each unit at one estimate, and the residuals that follow. It serves one thread.</summary>
/// <param name="model">The model.</param>
/// <param name="point">Its parameters. Those of a part that has no estimate are NaN, and so is all that depends on them.</param>
internal sealed class FittedUnits(Model model, double[] point)
{
    /// <summary>Stands for an infinite residual, such as that of a failure at its very cutoff.</summary>
    public const double Unbounded = 700;

    public Structure Structure { get; } = (model as StructuredModel)?.Structure
        ?? new(model.Distribution, new(1, []), [.. model.Parameters.Select(_ => new Source())]);

    /// <summary>Whether no life can be negative.</summary>
    public bool ArePositive => model.Life.Support.Lower >= 0;

    private UnitLife Life => field ??= new(Structure);

    /// <summary>At the maximum likelihood estimate or, where the whole model has none, at the fit's own estimates.</summary>
    public static FittedUnits Of(FitResult fit)
    {
        double[] point = [.. fit.Analysis.Fit.Exists ? fit.Analysis.Fit.Parameters : fit.Request.Known];
        foreach (FitRow row in fit.Rows.Where(row => !fit.Analysis.Fit.Exists && row.Estimator.Target.IsParameter))
            point[row.Estimator.Target.Parameter] = row.Outcome.Undefined is null ? row.Outcome.Value : double.NaN;
        return new(fit.Request.Model, point);
    }

    /// <summary>The life of the unit in a row, which is valid until the next call.</summary>
    public UnitLife Unit(int row)
    {
        Life.Place(row, point);
        return Life;
    }

    public double Survival(Site site, double time) => Value(site, new ReliabilityTarget("reliability", time));

    public double Quantile(Site site, double probability) =>
        probability is > 0 and < 1 ? Value(site, new QuantileTarget("quantile", probability)) : double.NaN;

    /// <summary>The Cox–Snell residual: −ln of the chance of outliving a time, given that the unit could be seen at all.</summary>
    /// <remarks>If the model holds, it is a standard exponential life, censored as the unit was, with no entry and no cutoff.</remarks>
    public Observation Residual(Observation seen, int row)
    {
        (UnitLife life, var sighting) = (Unit(row), Sighting.Of(Structure.Table, row));
        double atCutoff = life.Hazard(sighting.Cutoff);
        double Given(double time) => life.Hazard(time) is var hazard && hazard >= atCutoff
            ? double.PositiveInfinity
            : hazard - Math.Log(-Numerics.ExpM1(hazard - atCutoff));
        double atEntry = Given(sighting.Entry);
        double Of(double time) => double.IsInfinity(time) ? time : Math.Clamp(Given(time) - atEntry, 0, Unbounded);
        double lower = Of(seen.Lower);
        return seen with { Lower = lower, Upper = seen.Lower == seen.Upper ? lower : Of(seen.Upper) };
    }

    /// <summary>The survival curve of a sample's residuals; null if no unit has one.</summary>
    public SurvivalCurve? ResidualCurve(LifeSample sample)
    {
        var residuals = new LifeData { Table = sample.Data.Table is { } table ? table with { Entries = null, Cutoffs = null } : null };
        foreach ((Observation seen, int row) in sample.Data.Rows)
        {
            if (Residual(seen, row) is var residual && residual.Lower <= residual.Upper)
                residuals.Add(residual, row);
        }

        return residuals.Units > 0 ? sample.With(residuals).EstimateSurvival() : null;
    }

    /// <summary>Each unit as if it were like that of one row: its times become those by which as many of that kind have failed.</summary>
    public LifeSample? MovedTo(int row, LifeSample sample)
    {
        (UnitLife goal, UnitTable table) = (new(Structure), Structure.Table);
        goal.Place(row, point);
        (double[]? entries, double[]? cutoffs) = (table.Entries?[..], table.Cutoffs?[..]);
        var moved = new LifeData { Table = table with { Entries = entries, Cutoffs = cutoffs } };
        foreach ((Observation seen, int own) in sample.Data.Rows)
        {
            UnitLife life = Unit(own);
            double Move(double time) => double.IsInfinity(time) ? time : goal.Time(life.Hazard(time));
            (double lower, double upper) = (Move(seen.Lower), Move(seen.Upper));
            entries?[own] = Move(table.Entries![own]);
            cutoffs?[own] = Move(table.Cutoffs![own]);
            if (lower <= upper && (double.IsFinite(lower) || double.IsFinite(upper)))
                moved.Add(new(lower, upper, seen.Count), own);
        }

        return moved.Units > 0 ? sample.With(moved) : null;
    }

    private double Value(Site site, Target target) => site.Locate(target).Bind(model).Value(point);
}
