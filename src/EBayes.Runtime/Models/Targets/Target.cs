using EBayes.Models;

namespace EBayes.Targets;

/// <summary>A quantity to estimate.</summary>
/// <param name="Word">The word as typed.</param>
internal abstract record Target(string Word)
{
    /// <summary>The index of the model's parameter that it is, or −1.</summary>
    public virtual int Parameter => -1;

    /// <summary>The time at which it is taken, if it has one.</summary>
    public virtual double? Time => null;

    public bool IsParameter => Parameter >= 0;

    /// <summary>The covariates, group or cause for which it is taken, as in <c>celsius=85</c>; null if it is for the whole model.</summary>
    public string? Where { get; init; }

    /// <summary>Whether it is a prediction, and so no function of the parameters.</summary>
    public virtual bool IsRandom => false;

    /// <summary>The word, with the place if it has one.</summary>
    public string Label => Where is null ? Word : $"{Word} at {Where}";

    /// <summary>The same target for whichever sample one thread has in hand. Only a prediction depends on that.</summary>
    public virtual Target Following(CurrentSample sample) => this;

    /// <summary>The target as a function of a model's parameters, for one thread.</summary>
    /// <exception cref="EBayesException">The target has no meaning for this model.</exception>
    public abstract TargetFunction Bind(Model model);
}
