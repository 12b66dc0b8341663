using System.Globalization;
using EBayes.Data;
using EBayes.Structured;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>How one number stands for a new unit's value in a column. It keeps none of the data.</summary>
/// <remarks>
/// A level that spells a number stands for that, lest a caller's 2 be taken for the third level. Others are counted from 0.
/// </remarks>
internal sealed class UnitColumn
{
    private readonly Variable column;

    /// <summary>What stands for each level; null unless the model takes the column as a factor.</summary>
    private readonly double[]? keys;

    private readonly double[] numbers;

    public UnitColumn(Structure structure, int index)
    {
        Variable data = structure.Table.Variables[index];
        column = data with { Numbers = null, Codes = null };
        numbers = [.. data.Levels.Select((level, code) => data.Numbers?[Array.IndexOf(data.Codes!, code)]
            ?? (double.TryParse(level, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN))];
        if (structure.IsFactor(index))
            keys = numbers.Where(double.IsFinite).Distinct().Count() == numbers.Length ? numbers : [.. numbers.Select((_, i) => (double)i)];
    }

    public string Name => column.Name;

    public double Encode(string level) => keys is null
        ? throw new EBayesException($"{Name} is a number in this model, so give its value as it is.")
        : keys[Array.IndexOf(column.Levels, level) is var exact and >= 0 ? exact : column.ReadLevel(level)];

    public int Level(double value) => Array.IndexOf(keys!, value) is var level and >= 0
        ? level
        : throw new EBayesException(
            $"{Figure.Exact(value)} stands for no level of {Name}. Take a level's value from {nameof(LifePredictor.Encode)}.");

    public double Number(double value) => keys is null ? value : numbers[Level(value)];
}
