using System.Globalization;

namespace EBayes.Runtime.Tests.Functions;

/// <summary>The values that Tables/tabulate.py computed with mpmath.</summary>
internal static class ReferenceTable
{
    public static IEnumerable<(string Name, double[] Numbers)> Read(string file) =>
        from line in File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Functions", "Tables", file)).Skip(1)
        let cells = line.Split(',')
        select (cells[0], cells.Skip(1).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray());
}
