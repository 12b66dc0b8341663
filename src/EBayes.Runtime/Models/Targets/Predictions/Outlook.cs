using EBayes.Quadrature;

namespace EBayes.Targets;

/// <summary>The distribution of a prediction at given parameters. It is small, so that every node of a grid can keep one.</summary>
internal abstract class Outlook
{
    /// <summary>The chance of being at most a value.</summary>
    public abstract double AtMost(double value);

    /// <summary>The density at a value; NaN for a count.</summary>
    public virtual double Density(double value) => double.NaN;

    /// <summary>
    /// The mean of a function that has a kink at one value, or none if that is NaN. It is NaN if it cannot be had accurately.
    /// </summary>
    public abstract double Expect<F>(F function, double kink) where F : struct, IFunction;
}
