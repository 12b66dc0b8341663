using System.Globalization;
using System.Text.Json;
using EBayes.Compiled;
using EBayes.Plans;

namespace EBayes;

/// <summary>The base of a plan that is written as the steps that an operator would take.</summary>
public abstract class CustomPlan : Plan
{
    private TracingBench? trace;
    private Sight? sight;

    /// <param name="word">A name that holds all the plan's settings. With the seed, it keys the random streams.</param>
    /// <param name="units">The number of units put on test.</param>
    protected CustomPlan(string word, int units) : base(word, units)
    {
    }

    /// <summary>A plan whose word is its class's name, less <c>Plan</c> and in kebab case, and then its settings.</summary>
    /// <param name="units">The number of units put on test.</param>
    /// <param name="settings">The arguments of the class's constructor, in order.</param>
    protected CustomPlan(long units, ReadOnlySpan<double> settings) : base(units, WordWith(settings.ToArray()))
    {
    }

    /// <summary>Why the settings make no plan, as in "k cannot exceed r"; null if they do.</summary>
    protected virtual string? Fault => null;

    /// <summary>Whether the test begins with the longest life and works down, so that a withdrawn unit is left-censored.</summary>
    protected virtual bool RunsBackward => false;

    internal override Tail Side => RunsBackward ? Tail.Cdf : Tail.Survival;

    internal override Plan? Schedule => Trace.Schedule;

    internal override Sight Sight => sight ??= Schedule?.Sight ?? Rehearsal.SightOf(this);

    private TracingBench Trace => trace ??= Fault is { } fault ? throw Impossible(Word, fault) : TracingBench.Of(this);

    /// <summary>The units of a progressive test: a failure for each entry, and the units withdrawn there.</summary>
    /// <exception cref="EBayesException">An entry is negative.</exception>
    protected static long UnitsWith(int[] removals) => removals.Sum(count => count >= 0
        ? count + 1L
        : throw new EBayesException("The plan is impossible: a number of removals cannot be negative."));

    /// <summary>Runs one test. Units still running afterwards are censored at the time reached.</summary>
    /// <remarks>
    /// Threads call this at the same time, so it must change nothing but <paramref name="test"/>, and take any random numbers from that.
    /// </remarks>
    protected abstract void Run(LifeTest test);

    /// <summary>The name by which study files know the plans of a class.</summary>
    internal static string NameOf(string className) =>
        JsonNamingPolicy.KebabCaseLower.ConvertName(className is [_, .., 'P', 'l', 'a', 'n'] ? className[..^4] : className);

    internal override void Validate(string distribution, Bounds support) => RequireTimes(Trace.Stages, distribution, support);

    internal sealed override void RunOn(LifeTest test) => Run(test);

    private static Func<Type, string> WordWith(double[] settings) => type => NameOf(type.Name)
        + (settings.Length == 0 ? "" : ":" + string.Join(',', settings.Select(each => each.ToString(CultureInfo.InvariantCulture))));
}
