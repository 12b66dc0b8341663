using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Sampling;
using EBayes.Streams;

namespace EBayes.Structured;

/// <summary>Gives each unit of a sample a new life, and keeps its covariates, its entry and its cutoff.</summary>
/// <remarks>
/// A censored unit keeps its censoring time. One that failed gets a time from those beyond its own, among the units with its covariates
/// if those take few values, or else in its group. Censoring is reckoned from the entry. Causes stay unknown as often as in the sample.
/// </remarks>
internal sealed class StructuredResampler : Resampler
{
    private const int UnitsOfACell = 4;

    private readonly Structure structure;
    private readonly UnitLife unit;
    private readonly Cells cells;
    private readonly (LifeData Sample, Observer Observer)[] strata;
    private readonly double start;
    private LifeData data = new();
    private double unknownShare;

    public StructuredResampler(StructuredModel model) : base(model.CreateSampler(), model.Known.Length)
    {
        (structure, unit, start) = (model.Structure, new(model.Structure), model.Life.Support.Lower);
        int[] group = structure.Group < 0 ? [] : [structure.Group];
        cells = Cells.Of(structure.Table, [.. group, .. structure.Covariates], Math.Clamp(structure.Table.Rows / UnitsOfACell, 16, 500))
            ?? Cells.Of(structure.Table, group, int.MaxValue)!;
        strata = [.. cells.FirstRows.Select(_ => (new LifeData(), new Observer()))];
    }

    public override bool TryLoad(LifeData data, ReadOnlySpan<double> estimate)
    {
        estimate.CopyTo(Truth);
        (this.data, Plan) = (data, data.Plan as ArmedPlan);
        if (Plan is not null || data.HasEntrants)
            return Plan is not null;
        foreach ((LifeData sample, _) in strata)
            sample.Clear();
        (double failed, double unknown) = (0, 0);
        foreach (((double lower, double upper, long count), int pattern) in data.Rows)
        {
            double origin = Origin(structure.RowOf(pattern));
            double from = lower > start || !(upper > lower && double.IsFinite(upper)) ? lower : double.NegativeInfinity;
            strata[cells.OfRow[structure.RowOf(pattern)]].Sample.Add(new(from - origin, upper - origin, count));
            failed += double.IsFinite(upper) ? count : 0;
            unknown += double.IsFinite(upper) && structure.CauseOf(pattern) < 0 ? count : 0;
        }

        foreach ((LifeData sample, Observer observer) in strata)
            observer.Load(sample);
        unknownShare = unknown / failed;
        return true;
    }

    public override void Draw(ref RandomStream<Scalar> stream, LifeData into)
    {
        into.Clear();
        if (Plan is not null)
        {
            base.Draw(ref stream, into);
            return;
        }

        foreach (((double lower, double upper, long count), int pattern) in data.Rows)
        {
            int row = structure.RowOf(pattern);
            Observer observer = strata[cells.OfRow[row]].Observer;
            unit.Place(row, Truth);
            if (double.IsPositiveInfinity(upper) || observer.IsCurrentStatus)
            {
                Run(row, count, double.IsFinite(upper) ? upper : lower, observer, ref stream, into);
                continue;
            }

            for (long i = 0; i < count; i++)
            {
                double watched = observer.Stops.DrawFrom(upper - Origin(row), stream.NextUniform().Value);
                Run(row, 1, Origin(row) + watched, observer, ref stream, into);
            }
        }
    }

    private double Origin(int row) => structure.Table.Entries?[row] is { } entry && double.IsFinite(entry) ? entry : 0;

    /// <summary>Runs some units until a time. Their failures come in order from exponential spacings, so survivors cost nothing.</summary>
    private void Run(int row, long units, double stop, Observer observer, ref RandomStream<Scalar> stream, LifeData into)
    {
        double entry = structure.Table.Entries?[row] ?? double.NegativeInfinity, origin = Origin(row);
        double first = unit.Hazard(entry), last = unit.Hazard(stop);
        double seen = structure.Table.Cutoffs is { } cutoffs ? -Numerics.ExpM1(first - unit.Hazard(cutoffs[row])) : 1;
        for (double gain = 0; units > 0; units--)
        {
            gain += stream.NextExponential().Value / units;
            double hazard = first + (seen < 1 ? -Numerics.Log1P(seen * Numerics.ExpM1(-gain)) : gain);
            if (hazard > last && !(seen < 1))
                break;
            double time = Math.Max(unit.Time(hazard), entry);
            if (double.IsPositiveInfinity(time))
                break;
            (double lower, double upper, _) =
                observer.Observe(time - origin, seen < 1 ? double.PositiveInfinity : stop - origin, ref stream);
            int cause = structure.Cause < 0 || stream.NextUniform().Value < unknownShare ? -1 : unit.DrawCause(time, ref stream);
            into.Add(lower == upper ? Observation.FailedAt(time) : new(lower + origin, upper + origin), structure.PatternOf(row, cause));
        }

        into.Add(Observation.RunningAt(stop, units), row);
    }
}
