using System.Globalization;
using EBayes.Data;

namespace EBayes.Words;

/// <summary>Reads the names of a table's columns, and their levels.</summary>
internal static class TableWords
{
    public static int ReadVariable(this UnitTable table, string name)
    {
        string[] names = [.. table.Variables.Select(variable => variable.Name)];
        return Names.IndexOf(names, name) ?? throw (names.Length > 0
            ? Names.Unknown("column of the model", name, names)
            : new EBayesException($"the data have no column {name}."));
    }

    public static int ReadNumbers(this UnitTable table, string name) =>
        table.ReadVariable(name) is var index && table.Variables[index] is { Numbers: null } text
            ? throw new EBayesException($"{name} must hold numbers, but it holds text such as '{text.Levels.FirstOrDefault()}'.")
            : index;

    public static int ReadFactor(this UnitTable table, string name) =>
        table.ReadVariable(name) is var index && table.Variables[index].Codes is null
        ? throw new EBayesException($"{name} was kept as numbers, but is needed as a factor. Give it as text, or read it as a factor.")
        : index;

    /// <summary>A level as it is written, or in another case, or as another spelling of the same number.</summary>
    public static int ReadLevel(this Variable variable, string text)
    {
        static double Value(string level) =>
            double.TryParse(level, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

        string[] levels = variable.Levels;
        int[] alike = [.. Enumerable.Range(0, levels.Length)
            .Where(i => levels[i].Equals(text, StringComparison.OrdinalIgnoreCase) || Value(levels[i]) == Value(text))];
        return Array.IndexOf(levels, text) is var exact and >= 0 ? exact
            : alike is [var only] ? only
            : throw Names.Unknown($"level of {variable.Name} in the data", text, levels);
    }
}
