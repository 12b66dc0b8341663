using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Structured;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>
/// A fitted model that gives the life of unit after unit. It never changes and allocates nothing, and threads may share it.
/// </summary>
/// <remarks>
/// A unit is a number for each of <see cref="Columns"/>, and <see cref="Encode"/> gives the number for a level. The predictions have no
/// intervals and no warning of extrapolation: <see cref="LifeFit.At"/> has both. It does not keep the sample alive.
/// </remarks>
public sealed class LifePredictor
{
    private readonly Structure structure;
    private readonly double[] estimate;
    private readonly UnitColumn[] columns;

    /// <summary>The place in a unit of each column of the model's table, or −1.</summary>
    private readonly int[] positions;

    /// <summary>Each parameter's range, and its first index in the estimate.</summary>
    private readonly (Bounds Range, int First)[] offsets;

    private readonly Parameter[] declared;
    private readonly DistributionKernel<Scalar> kernel;
    private readonly Support support;
    private readonly int lives;

    internal LifePredictor(Structure fitted, double[] estimate, string[] names)
    {
        ArgumentNullException.ThrowIfNull(names);
        int[] needed = [.. fitted.Covariates.Append(fitted.Group).Where(index => index >= 0).Distinct()];
        int[] order = names.Length == 0 ? needed : Array.ConvertAll(names, name => fitted.Table.ReadVariable(name));
        if (!order.Where(index => index != fitted.Cause).Order().SequenceEqual(needed.Order()) || order.Distinct().Count() < order.Length)
        {
            string[] all = [.. needed.Select(index => fitted.Table.Variables[index].Name).DefaultIfEmpty("no covariate")];
            throw new EBayesException($"the model reads {Names.All(all)}. Name each such column once, and no other but that of causes.");
        }

        (this.estimate, columns) = (estimate, Array.ConvertAll(order, index => new UnitColumn(fitted, index)));
        positions = [.. fitted.Table.Variables.Select((_, index) => Array.IndexOf(order, index))];
        structure = fitted with { Table = new(0, [.. fitted.Table.Variables.Select(each => each with { Numbers = null, Codes = null })]) };
        offsets = [.. fitted.Sources.Select((_, j) => (fitted.DomainOf(j), fitted.First(j, 0)))];
        (declared, lives) = ([.. fitted.Distribution.Parameters], order.Contains(fitted.Cause) ? 1 : fitted.Causes);
        DistributionModel unit = SeriesDistribution.Of(fitted.Distribution, lives);
        (kernel, support) = (unit.Guarded<Scalar>(), unit.Support);
        Columns = Array.ConvertAll(columns, column => column.Name).AsReadOnly();
        Parameters = [.. Enumerable.Range(0, lives).SelectMany(cause =>
            declared.Select(each => lives == 1 ? each.Name : $"{each.Name}[{fitted.CauseNames[cause]}]"))];
    }

    /// <summary>The columns whose values describe a unit, in order.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The names of a unit's parameters: the distribution's, for one cause after another if several act.</summary>
    public IReadOnlyList<string> Parameters { get; }

    private int Count => lives * declared.Length;

    /// <summary>The number that stands for a level in a unit. Where all of a column's levels are numbers, it is the level itself.</summary>
    /// <exception cref="EBayesException">The column is no factor of the model, or the data had no such level.</exception>
    public double Encode(string column, string level)
    {
        ArgumentNullException.ThrowIfNull(column);
        ArgumentNullException.ThrowIfNull(level);
        foreach (UnitColumn each in columns)
        {
            if (each.Name == column)
                return each.Encode(level);
        }

        return columns[Names.IndexOf([.. Columns], column) ?? throw Names.Unknown("column of this predictor", column, Columns)]
            .Encode(level);
    }

    /// <summary>S(t), the chance that a unit outlives a time.</summary>
    /// <exception cref="EBayesException">The unit has too few or too many values, or one that the model cannot take.</exception>
    public double Survival(double time, params ReadOnlySpan<double> unit) => Life(stackalloc double[Count], unit).Survival(time);

    /// <summary>F(t), the chance that a unit fails by a time.</summary>
    /// <inheritdoc cref="Survival" path="/exception"/>
    public double Cdf(double time, params ReadOnlySpan<double> unit) => Life(stackalloc double[Count], unit).Cdf(time);

    /// <summary>A unit's failure rate at a time; NaN at one that it cannot reach.</summary>
    /// <inheritdoc cref="Survival" path="/exception"/>
    public double Hazard(double time, params ReadOnlySpan<double> unit) => Life(stackalloc double[Count], unit).Hazard(time);

    /// <summary>The time by which a share of such units has failed: 0.1 gives the B10 life.</summary>
    /// <inheritdoc cref="Survival" path="/exception"/>
    public double Quantile(double probability, params ReadOnlySpan<double> unit) =>
        Life(stackalloc double[Count], unit).Quantile(probability);

    /// <summary>Writes a unit's value of each of <see cref="Parameters"/>.</summary>
    /// <inheritdoc cref="Survival" path="/exception"/>
    public void WriteParameters(Span<double> parameters, params ReadOnlySpan<double> unit)
    {
        if (unit.Length != columns.Length)
            throw Miscounted(nameof(unit), unit.Length, Columns);
        if (parameters.Length != Count)
            throw Miscounted(nameof(parameters), parameters.Length, Parameters);

        var values = new Unit(this, unit);
        int life = (structure.Group < 0 ? 0 : values.Level(structure.Group)) * structure.Causes
            + (structure.Cause < 0 || positions[structure.Cause] < 0 ? 0 : values.Level(structure.Cause));
        for (int local = 0; local < parameters.Length; local++)
        {
            (int cause, int j) = Math.DivRem(local, declared.Length);
            parameters[local] = Value(j, life + cause, values);
            if (!declared[j].Allows(parameters[local]))
            {
                throw new EBayesException($"for this unit {declared[j].Name} would be {Figure.Exact(parameters[local])}, "
                    + $"but {structure.Distribution.Word} needs it to be {declared[j].Requirement}.");
            }
        }
    }

    private static EBayesException Miscounted(string what, int count, IReadOnlyList<string> names) => new(
        $"{what} has {Figure.Count(count, "value")}, but needs {(names.Count == 0 ? "none" : $"one for each of {Names.All(names)}")}.");

    private LifeFormulas Life(Span<double> parameters, ReadOnlySpan<double> unit)
    {
        WriteParameters(parameters, unit);
        return new(kernel, support, parameters);
    }

    private double Value(int parameter, int life, Unit unit)
    {
        Source source = structure.Sources[parameter];
        if (source.Covariate >= 0)
            return unit.Number(source.Covariate);
        int first = offsets[parameter].First + (source.IsShared ? 0 : life * source.Width);
        if (source.Predictor is not { } predictor)
            return estimate[first];

        double link = 0;
        for (int t = 0; t < predictor.Terms.Length; t++)
            link += predictor.Terms[t].Value(unit, out int column) * estimate[first + predictor.Firsts[t] + column];
        return offsets[parameter].Range.FromFree(link);
    }

    private readonly ref struct Unit(LifePredictor owner, ReadOnlySpan<double> given) : IUnit
    {
        private readonly ReadOnlySpan<double> values = given;

        public double Number(int variable) => owner.columns[owner.positions[variable]].Number(values[owner.positions[variable]]);

        public int Level(int variable) => owner.columns[owner.positions[variable]].Level(values[owner.positions[variable]]);

        public double Value(Regressor regressor) => regressor.Apply(Number(regressor.Variable)) is var value && double.IsFinite(value)
            ? value
            : throw new EBayesException($"{owner.structure.Table.Variables[regressor.Variable].Name} is "
                + $"{Figure.Exact(Number(regressor.Variable))}, so {regressor.Text} has no finite value.");
    }
}
