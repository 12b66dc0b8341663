using System.Text.RegularExpressions;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>A plan as a study file has it: tests joined by <c>+</c>, each perhaps with <c>@COLUMN=VALUE,COLUMN=VALUE</c>.</summary>
/// <param name="Word">As it was typed.</param>
/// <param name="Arms">Each test, with what is set for its units.</param>
internal sealed partial record TypedPlan(Word Word, (Plan Test, (string Name, string Value)[] Settings)[] Arms)
{
    private const int MostArms = 1000;

    public static TypedPlan Read(Word word, Catalogue catalogue) => word.Read(text =>
    {
        string[] arms = Joint().Split(text);
        if (arms.Length > MostArms)
            throw new EBayesException($"the plan has {Figure.Count(arms.Length)} arms, but the limit is {Figure.Count(MostArms)}.");

        return new TypedPlan(word, Array.ConvertAll(arms, arm => arm.Split('@', 2) is [var test, var settings]
            ? (catalogue.ReadPlan(test.Trim()), ReadSettings(settings))
            : (catalogue.ReadPlan(arm), [])));
    });

    /// <summary>The one test of a model whose units are all alike.</summary>
    public Plan Single() => Arms is [(var test, [])] ? test : throw Word.Error(
        "all units have the same distribution in this study, so its plans have no arms. Add the key regress or by.");

    private static (string, string)[] ReadSettings(string text) => text.Count('=') > text.Count(',') + 1
        ? throw new EBayesException($"'{text.Trim()}' must be written COLUMN=VALUE,COLUMN=VALUE. Join arms by +, each with its own plan.")
        : [.. Place.Settings(text)];

    /// <summary>A plus sign before the name of a plan, and so not one in a number such as 1e+3, or in a level such as HER2+.</summary>
    [GeneratedRegex(@"\+(?=\s*\p{L}[\w-]*\s*[:@])")]
    private static partial Regex Joint();
}
