using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Targets;

namespace EBayes.Approximations;

/// <summary>A way to approximate posterior expectations, one at a time.</summary>
internal abstract class Approximation
{
    /// <summary>The method's name in a sentence.</summary>
    public abstract string Name { get; }

    /// <summary>Whether the prepared sample's posterior was found to have a mode besides the one that is expanded about.</summary>
    public bool HasSeveralModes { get; protected set; }

    /// <summary>Why the method cannot give this expectation of a target with this range, whatever the sample; or null.</summary>
    public virtual string? Refusal(Moment moment, Bounds range, string target) => null;

    /// <summary>Takes a sample. Returns why the method has nothing to expand about, or null.</summary>
    public abstract string? Prepare(Likelihood likelihood, MaximumLikelihoodFit fit);

    /// <summary>Chooses the target of the expectations that follow.</summary>
    public abstract void Aim(TargetFunction target);

    /// <summary>An expectation, or NaN, with the logarithm of its absolute value.</summary>
    public abstract double Expect(Moment moment, out double log);
}
