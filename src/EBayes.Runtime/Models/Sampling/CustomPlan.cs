namespace EBayes;

/// <summary>The base of a plan that you write yourself, as the steps that an operator would take.</summary>
/// <param name="word">A name that holds all the plan's settings. With the seed, it keys the random streams.</param>
/// <param name="units">The number of units put on test.</param>
public abstract class CustomPlan(string word, int units) : Plan(word, units)
{
    /// <summary>Runs one test. Units still running afterwards are censored at the time reached.</summary>
    /// <remarks>Threads call this at the same time, so it must change nothing but <paramref name="test"/>.</remarks>
    protected abstract void Run(LifeTest test);

    internal sealed override void RunOn(LifeTest test) => Run(test);
}
