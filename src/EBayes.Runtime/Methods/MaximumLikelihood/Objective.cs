namespace EBayes.MaximumLikelihood;

/// <summary>A function of a distribution's parameters, for a <see cref="ModeFinder"/> to maximise.</summary>
internal abstract class Objective
{
    /// <summary>Writes the value with its first and second derivatives in the declared parameters.</summary>
    public abstract void Evaluate(ReadOnlySpan<double> parameters, Span<double> jet);

    /// <summary>Moves a trial point to a higher one, where structure offers a way.</summary>
    public virtual void Improve(Span<double> parameters)
    {
    }
}
