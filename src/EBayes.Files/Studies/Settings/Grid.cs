using EBayes.Files.Output;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>One value of one parameter under <c>truth</c>, <c>known</c> or <c>priors</c>.</summary>
internal sealed record Coordinate(string Section, string Parameter, Setting Setting);

/// <summary>Crosses the lists in <c>truth</c>, <c>known</c> and <c>priors</c>.</summary>
internal static class Grid
{
    private const int MostConditions = 10_000;

    /// <summary>Every combination of values. The last list varies fastest.</summary>
    public static IReadOnlyList<Coordinate[]> Points(StudyFile file, int plans)
    {
        List<Coordinate[]> points = [[]];
        foreach (string section in (string[])["truth", "known", "priors"])
        {
            foreach ((string parameter, Setting axis) in Entries(file[section]))
            {
                Setting[] values = axis.SomeItems();
                if ((long)points.Count * values.Length * plans > MostConditions)
                    throw axis.Error($"with the plans, the grid has over {Figure.Count(MostConditions)} conditions. Split the study.");
                points = [.. from point in points from value in values select (Coordinate[])[.. point, new(section, parameter, value)]];
            }
        }

        return points;
    }

    /// <summary>TOML reads the unquoted key <c>scale.intercept</c> as a table within the table, so its parts are joined again.</summary>
    private static IEnumerable<(string Name, Setting Setting)> Entries(Setting? table) => (table?.Table() ?? []).SelectMany(pair =>
        pair.Value.Value is OrderedDictionary<string, Setting> { Count: > 0 }
            ? Entries(pair.Value).Select(inner => ($"{pair.Key}.{inner.Name}", inner.Setting))
            : [(pair.Key, pair.Value)]);
}
