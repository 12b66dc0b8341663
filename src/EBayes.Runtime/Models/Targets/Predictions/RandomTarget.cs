namespace EBayes.Targets;

/// <summary>A target that is random, and so is predicted and not estimated.</summary>
internal abstract record RandomTarget(string Word) : Target(Word)
{
    public sealed override bool IsRandom => true;

    /// <summary>Whether it is about the units still running, and so depends on a sample by more than its likelihood.</summary>
    public abstract bool IsOfRunningUnits { get; }

    /// <summary>The sample in hand, once an analysis has taken the target. It is no part of what the target is.</summary>
    public CurrentSample? Sample { get; private init; }

    public sealed override Target Following(CurrentSample sample) => this with { Sample = sample };

    public virtual bool Equals(RandomTarget? other) => base.Equals(other);

    public override int GetHashCode() => base.GetHashCode();
}
