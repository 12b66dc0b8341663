using System.Text.RegularExpressions;
using EBayes.Data;
using EBayes.Structured;

namespace EBayes.Words;

/// <summary>Where targets are wanted: covariates, and perhaps a group and a cause.</summary>
/// <param name="Condition">The covariates.</param>
/// <param name="Group">The group that is named, or −1.</param>
/// <param name="Cause">The cause that is named, or −1.</param>
internal sealed partial record Place(UseCondition Condition, int Group = -1, int Cause = -1)
{
    /// <summary>The place of a model that has no covariates.</summary>
    public static Place Anywhere(Structure structure) => new(new UseCondition(null, structure.Table));

    /// <summary>Reads <c>COLUMN=VALUE,COLUMN=VALUE</c>, which must give every covariate.</summary>
    public static Place Read(string text, Structure structure)
    {
        UnitTable table = structure.Table;
        int[] used = [.. structure.Covariates.Concat([structure.Group, structure.Cause]).Where(i => i >= 0).Distinct()];
        Variable[] row = [.. table.Variables];
        HashSet<int> given = [];
        foreach ((string name, string value) in Settings(text))
        {
            int declared = Names.IndexOf([.. structure.Distribution.Parameters.Select(each => each.Name)], name) is { } j
                ? structure.Sources[j].Covariate
                : -1;
            int index = declared >= 0
                ? declared
                : used[(table with { Variables = Array.ConvertAll(used, i => row[i]) }).ReadVariable(name)];
            row[index] = given.Add(index) ? One(structure, index, value) : throw new EBayesException($"'{text}' gives {name} twice.");
        }

        string[] missing = [.. structure.Covariates.Except(given).Select(i => row[i].Name)];
        if (missing.Length > 0)
            throw new EBayesException($"'{text}' lacks {Names.All(missing)}. Give every covariate of the model, joined by commas.");
        var place = new Place(new(text, new(1, row) { Place = _ => $"'{text}'" }), Level(structure.Group), Level(structure.Cause));
        for (int j = 0; j < structure.Sources.Length; j++)
        {
            if (structure.Sources[j].Covariate >= 0)
                StructuredModel.CheckCovariate(structure.Distribution, j, place.Condition.Table, structure.Sources[j].Covariate);
        }

        new Placement(structure, 1).Set(0, place.Condition.Table, 0, 0);
        return place;

        int Level(int variable) => given.Contains(variable) ? row[variable].Codes![0] : -1;
    }

    /// <summary>The settings of a text. A comma ends one only if another follows, since a level may have a comma.</summary>
    public static IEnumerable<(string Name, string Value)> Settings(string text) =>
        Separator().Split(text).Select(each => ModelWords.Setting(each, "COLUMN=VALUE, as in celsius=85"));

    /// <summary>The text of the place, with the group and the cause if it does not name them itself; null if that is empty.</summary>
    public string? Describe(Structure structure, int group, int cause)
    {
        string?[] parts =
        [
            Condition.Text,
            Group < 0 && structure.Group >= 0 ? structure.Setting(structure.Group, group) : null,
            Cause < 0 && cause >= 0 ? structure.Setting(structure.Cause, cause) : null,
        ];
        return string.Join(',', parts.OfType<string>()) is { Length: > 0 } text ? text : null;
    }

    [GeneratedRegex(",(?=[^,]*=)")]
    private static partial Regex Separator();

    private static Variable One(Structure structure, int index, string value)
    {
        Variable column = structure.Table.Variables[index];
        IEnumerable<Regressor> uses =
            structure.Terms.SelectMany(term => term.Regressors).Where(each => each.Variable == index);
        bool isFactor = index == structure.Group || index == structure.Cause || uses.Any(each => each.Places is not null);
        bool isNumber = uses.Any(each => each.Places is null) || structure.Sources.Any(source => source.Covariate == index);
        return column with { Codes = isFactor ? [column.ReadLevel(value)] : null, Numbers = isNumber ? [Phrase.Number(value)] : null };
    }
}
