using EBayes.Compiled;

namespace EBayes.Structured;

/// <summary>Several tests side by side. The units of each arm have the row of the model's table with that arm's index.</summary>
internal sealed class ArmedPlan(string word, IReadOnlyList<Plan> arms)
    : Plan(word, (int)Math.Min(arms.Sum(arm => (long)arm.Units), int.MaxValue))
{
    public IReadOnlyList<Plan> Arms => arms;

    /// <summary>Whether no failure can go untimed, and so without its cause.</summary>
    public bool TimesEveryFailure => arms.All(arm => arm is not CustomPlan && arm.Side == Tail.Survival);

    internal override void Validate(string distribution, Bounds support)
    {
        foreach (Plan arm in arms)
            arm.Validate(distribution, support);
    }

    internal override void RunOn(LifeTest test) => throw new EBayesException($"The plan {Word} has arms, so it is no single test.");
}
