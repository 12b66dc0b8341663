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
            foreach ((string parameter, Setting axis) in file[section]?.Table() ?? [])
            {
                Setting[] values = axis.SomeItems();
                if ((long)points.Count * values.Length * plans > MostConditions)
                    throw axis.Error($"with the plans, the grid has over {Figure.Count(MostConditions)} conditions. Split the study.");
                points = [.. from point in points from value in values select (Coordinate[])[.. point, new(section, parameter, value)]];
            }
        }

        return points;
    }
}
