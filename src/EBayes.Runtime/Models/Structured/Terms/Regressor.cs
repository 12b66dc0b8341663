using EBayes.Compiled;
using EBayes.Data;
using static System.FormattableString;

namespace EBayes.Structured;

/// <summary>One of the quantities that a term of a regression multiplies: a factor, or a function of a column of numbers.</summary>
/// <param name="Text">As it was typed, without spaces.</param>
/// <param name="Variable">The index of its column in the table.</param>
internal sealed record Regressor(string Text, int Variable)
{
    /// <summary>The transforms, innermost first.</summary>
    public TransformModel[] Transforms { get; init; } = [];

    public double Power { get; init; } = 1;

    /// <summary>For a factor, each level's place among those that have a coefficient, or −1 for the reference; else null.</summary>
    public int[]? Places { get; init; }

    /// <summary>The name of each of its columns in the design.</summary>
    public string[] Names(UnitTable table) => Places is null
        ? [Text]
        : [.. table.Variables[Variable].Levels.Where((_, level) => Places[level] >= 0).Select(level => $"{Text}[{level}]")];

    /// <exception cref="EBayesException">The function has no finite value in this row.</exception>
    public double Value(UnitTable table, int row)
    {
        Variable column = table.Variables[Variable];
        double value = Apply(column.Numbers![row]);
        return Math.Abs(value) < 1e100 ? value : throw new EBayesException(
            Invariant($"{table.Place(row)}: {column.Name} is {column.Numbers[row]}, so {Text} ")
            + (double.IsFinite(value) ? "is beyond 1e100. Give it in a larger unit." : "has no finite value."));
    }

    /// <summary>The function at one value of its column; not finite where it has none.</summary>
    public double Apply(double value)
    {
        foreach (TransformModel transform in Transforms)
            value = new Parameter("", transform.Domain).Allows(value) ? transform.Term(value) : double.NaN;
        return Power == 1 ? value : Math.Pow(value, Power);
    }
}
