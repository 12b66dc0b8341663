using EBayes.Compiled;
using EBayes.Plans;

namespace EBayes.Structured;

/// <summary>Several tests side by side, or several samples in one test. The units of each arm share a row of the model's table.</summary>
internal sealed class ArmedPlan(string word, IReadOnlyList<Plan> arms)
    : Plan(word, (int)Math.Min(arms.Sum(arm => (long)arm.Units), int.MaxValue))
{
    public IReadOnlyList<Plan> Arms => arms;

    /// <summary>Each arm's row; null if that is the arm's own index.</summary>
    public int[]? Rows { get; init; }

    /// <summary>The one test that the units of all arms are in, so that an arm gives only their number; null if each runs alone.</summary>
    public Plan? Joint { get; init; }

    /// <summary>Whether no failure can go untimed, and so without its cause.</summary>
    public bool TimesEveryFailure => arms.Append(Joint ?? arms[0]).All(arm => arm.Sight.NeedsOnly(Tail.Survival));

    internal override bool AdmitsUnits { get; } = arms.Any(arm => arm.AdmitsUnits);

    internal override bool RunsInSets { get; } = arms.Any(arm => arm.RunsInSets);

    public int RowOf(int arm) => Rows?[arm] ?? arm;

    /// <summary>The plan of the units in some rows; null if their test depends on other units.</summary>
    public ArmedPlan? Where(Func<int, bool> keepsRow) =>
        Joint is null && Enumerable.Range(0, arms.Count).Where(arm => keepsRow(RowOf(arm))).ToArray() is [_, ..] kept
            ? new(Word, Array.ConvertAll(kept, arm => arms[arm])) { Rows = Array.ConvertAll(kept, RowOf) }
            : null;

    internal override bool IsUncensored => Joint is null && arms.All(arm => arm.IsUncensored);

    internal override void Validate(string distribution, Bounds support)
    {
        Joint?.Validate(distribution, support);
        foreach (Plan arm in arms)
            arm.Validate(distribution, support);
    }

    internal override void RunOn(LifeTest test) => throw new EBayesException($"The plan {Word} has arms, so it is no single test.");
}
