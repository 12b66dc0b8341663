using EBayes.Files.Studies.Settings;
using EBayes.Words;

namespace EBayes.Files.Explain;

/// <summary>How a study draws its samples and runs each method, as its simulations themselves have decided.</summary>
internal static class RouteSteps
{
    private const int MostNamed = 6;

    public static IEnumerable<ExplainedStep> Of(Study study)
    {
        ILookup<string, StudyCondition> byPlan = study.Conditions.ToLookup(condition => condition.Plan.Text);
        var alike = study.Conditions.Zip(study.Simulations, (condition, simulation) => (Condition: condition, Way: simulation.Describe()))
            .GroupBy(each => string.Join('\n', each.Way.Routes.Select(route => route.Description).Prepend(each.Way.Sampling)));
        foreach (var conditions in alike)
        {
            string[] names =
            [
                .. from each in conditions
                   group each.Condition by each.Condition.Plan.Text into same
                   from name in same.Count() == byPlan[same.Key].Count() ? [same.Key] : same.Select(Name)
                   select name,
            ];
            string listed = Names.All(names.Length <= MostNamed ? names : [.. names[..MostNamed], $"{names.Length - MostNamed} more"]);
            string section = $"Routes under {listed}";
            yield return new(section, "Samples", conditions.First().Way.Sampling);
            foreach (var methods in conditions.First().Way.Routes.GroupBy(route => (route.Route, route.Description), route => route.Method))
            {
                string words = Names.All([.. methods.Select(FixedWords.Methods.WordFor)]);
                yield return new(section, $"{words}: {methods.Key.Route}", methods.Key.Description);
            }
        }
    }

    private static string Name(StudyCondition condition) =>
        $"{condition.Plan.Text} at {string.Join(", ", condition.Values.Select(each => $"{each.Name} = {each.Value}"))}";
}
