using EBayes.Models;

namespace EBayes.Targets;

/// <summary>A property of one unit's distribution.</summary>
/// <param name="Word">The word as typed.</param>
/// <param name="At">The time or the probability at which it is taken; NaN if it has none.</param>
internal abstract record LifeTarget(string Word, double At) : Target(Word)
{
    /// <summary>What it is, to follow "The target is".</summary>
    public abstract string Meaning { get; }

    public sealed override TargetFunction Bind(Model model) => model.HasCommonLife
        ? Of(model.Life)
        : throw new EBayesException($"{Word} differs from unit to unit in this model.");

    /// <summary>The target as a function of a distribution's own parameters.</summary>
    /// <exception cref="EBayesException">The target's constant is impossible.</exception>
    public abstract TargetFunction Of(Life life);

    protected void RequireFiniteTime()
    {
        if (!double.IsFinite(At))
            throw new EBayesException($"{Word} needs a finite time.");
    }
}
