using System.Text.RegularExpressions;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Fitting;
using EBayes.Structured;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>One plan of a study, with the shape that its arms give the model. Plans may differ in their levels, and so in names.</summary>
/// <param name="Word">The plan as typed.</param>
/// <param name="Plan">How its samples are taken.</param>
/// <param name="Specimen">A sample with the table of its arms; null if all units are alike.</param>
/// <param name="Parameters">The names of its model's parameters.</param>
internal sealed partial record PlannedModel(Word Word, Plan Plan, LifeData? Specimen, ParameterNames Parameters)
{
    private const string CauseColumn = "cause";

    /// <summary>The keys that say where parameters come from.</summary>
    public static ModelWords Words(StudyFile file) => new()
    {
        Regressions = file.Words("regress"),
        By = file["by"]?.Word(),
        Cause = file["causes"]?.Worded(CauseColumn),
        Shared = file.Words("shared"),
        References = file.Words("baseline"),
        At = file.Words("at"),
    };

    public static PlannedModel[] Read(StudyFile file, TypedPlan[] plans, RequestWords words, Catalogue catalogue)
    {
        DistributionModel distribution = words.Distribution.Read(catalogue.ReadDistribution);
        NeededColumns needed = ModelWords.Columns(words, catalogue);
        if (needed.IsEmpty && words.Model.Regressions.Count == 0)
            return Array.ConvertAll(plans, plan => new PlannedModel(plan.Word, plan.Single(), null, new(distribution, null)));

        ArmTable table = new(needed, [.. (file["causes"]?.SomeItems() ?? []).Select(Cause)], plans);
        Dictionary<string, string> baselines = [];
        return Array.ConvertAll(plans, typed =>
        {
            (Plan plan, LifeData specimen) = table.Read(typed);
            Structure structure = Blame(typed.Word, file, () => StructureBuilder.Build(words, distribution, catalogue, specimen))!;
            RequireSameBaselines(typed.Word, structure, baselines);
            return new PlannedModel(typed.Word, plan, specimen, new(distribution, structure));
        });
    }

    /// <summary>The name of one parameter as the model spells it, or a stand-in as it was typed; null if the model has neither.</summary>
    public string? Find(string name)
    {
        try
        {
            return Parameters.Read(name) is [(var index, 0)] ? Parameters.All[index] : name;
        }
        catch (EBayesException)
        {
            return null;
        }
    }

    /// <summary>Does something with its model.</summary>
    public T Blame<T>(StudyFile file, Func<T> build) => Specimen is null ? build() : Blame(Word, file, build);

    /// <summary>An error that names no key lies in the arms. One that does may hold for this plan alone, so it names that too.</summary>
    private static T Blame<T>(Word plan, StudyFile file, Func<T> build)
    {
        try
        {
            return build();
        }
        catch (EBayesException exception)
        {
            string message = AtFlag().Replace(exception.Message, "at = [\"$1\"].")
                .Replace("the data", "the arms", StringComparison.Ordinal);
            throw !message.StartsWith($"{file.Name}, line", StringComparison.Ordinal) ? plan.Error(message)
                : new EBayesException(file["plans"]!.Items().Length > 1 ? $"{message} The plan is {plan.Text}." : message);
        }
    }

    private static string Cause(Setting level) =>
        (level.Value is string ? level.Word() : level.NumberWord()).Text.Trim() is { Length: > 0 } text
            ? text
            : throw level.Expected("the name of a cause");

    /// <summary>Coefficients are measured from a factor's baseline, so with another one the same truth would be another model.</summary>
    private static void RequireSameBaselines(Word plan, Structure structure, Dictionary<string, string> baselines)
    {
        foreach (Regressor factor in structure.Terms.SelectMany(term => term.Regressors).Where(each => each.Places is not null))
        {
            Variable column = structure.Table.Variables[factor.Variable];
            string level = column.Levels[Math.Max(0, Array.IndexOf(factor.Places!, -1))];
            string key = $"{column.Name} {factor.Places!.Contains(-1)}";
            if (!baselines.TryAdd(key, level) && baselines[key] != level)
            {
                throw plan.Error($"the effects of {column.Name} are measured from {level} here, but from {baselines[key]} in an earlier "
                    + $"plan. Name a level that all plans have, with baseline = [\"{column.Name}=LEVEL\"].");
            }
        }
    }

    [GeneratedRegex(@"--at (.+)\.$")]
    private static partial Regex AtFlag();
}
