using System.Text.RegularExpressions;
using EBayes.Compiled;
using EBayes.Fitting;
using EBayes.Plans;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>A plan as a study file has it: tests joined by <c>+</c>, each perhaps with <c>@COLUMN=VALUE,COLUMN=VALUE</c>.</summary>
/// <param name="Word">As it was typed.</param>
/// <param name="Arms">Each test, with what is set for its units.</param>
internal sealed partial record TypedPlan(Word Word, (Plan Test, (string Name, string Value)[] Settings)[] Arms)
{
    public const string JointExample = "joint:type2:25,12 of 10@line=a + 15@line=b";

    private const int MostArms = 1000;

    /// <summary>The one test that the units of all arms are in; null if each arm is a test of its own.</summary>
    public Plan? Joint { get; private init; }

    public static TypedPlan Read(Word word, Catalogue catalogue) => word.Read(text =>
    {
        if (!JointStart().IsMatch(text))
            return new TypedPlan(word, ReadArms(Plus().Split(text), catalogue.ReadPlan));
        if (JointTest().Match(text) is not { Success: true } parts)
            throw new EBayesException($"a joint test is a plan, and then each sample's size and settings, as in {JointExample}.");

        Plan test = catalogue.ReadPlan(parts.Groups[1].Value);
        var samples = ReadArms(
            PlusBeforeSize().Split(parts.Groups[2].Value), size => Plan.Complete((int)Phrase.Whole(size, 1, Plan.MostFailures)));
        long units = samples.Sum(sample => (long)sample.Test.Units);
        if (test.Side != Tail.Survival || (test.Sight & (Sight.Entrants | Sight.Sets)) != 0)
            throw new EBayesException($"{test} does not run one set of units forward in time, so it cannot be a joint test.");
        return units == test.Units
            ? new TypedPlan(word, samples) { Joint = test }
            : throw new EBayesException($"{test} has {Figure.Count(test.Units, "unit")}, but its samples add up to {Figure.Count(units)}.");
    });

    /// <summary>The one test of a model whose units are all alike.</summary>
    public Plan Single() => Arms is [(var test, [])] ? Joint ?? test : throw Word.Error(
        "all units have the same distribution in this study, so its plans have no arms. Add the key regress or by.");

    private static (Plan Test, (string, string)[])[] ReadArms(string[] arms, Func<string, Plan> read) => arms.Length > MostArms
        ? throw new EBayesException($"the plan has {Figure.Count(arms.Length)} arms, but the limit is {Figure.Count(MostArms)}.")
        : Array.ConvertAll(arms, arm =>
            arm.Split('@', 2) is [var test, var settings] ? (read(test.Trim()), ReadSettings(settings)) : (read(arm), []));

    private static (string, string)[] ReadSettings(string text) => text.Count('=') > text.Count(',') + 1
        ? throw new EBayesException($"'{text.Trim()}' must be written COLUMN=VALUE,COLUMN=VALUE. Join arms by +, each with its own plan.")
        : [.. Place.Settings(text)];

    /// <summary>A plus sign before the name of a plan, and so not one in a number such as 1e+3, or in a level such as HER2+.</summary>
    [GeneratedRegex(@"\+(?=\s*\p{L}[\w-]*\s*[:@])")]
    private static partial Regex Plus();

    [GeneratedRegex(@"\+(?=\s*\d+\s*@)")]
    private static partial Regex PlusBeforeSize();

    [GeneratedRegex(@"^\s*joint(\s*:\s*|\s+)\p{L}", RegexOptions.IgnoreCase)]
    private static partial Regex JointStart();

    [GeneratedRegex(@"^\s*joint\s*:?([^@]+?)\s+of\s+(.+)$", RegexOptions.IgnoreCase)]
    private static partial Regex JointTest();
}
